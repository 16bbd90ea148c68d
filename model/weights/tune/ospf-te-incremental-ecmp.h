// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_INCREMENTAL_ECMP_H
#define OSPF_TE_INCREMENTAL_ECMP_H

#include "../../network/ospf-te-distance-repair.h"
#include "../../network/ospf-te-weight-groups.h"
#include "ospf-te-target-flows.h"

#include <memory>

namespace ns3::ospfte
{

class CalculatedFlows;
struct CalculatedSpread;

/// The sum over the arcs of a high power of load times scale, which can follow a repair as it goes.
struct LoadPenalty
{
    std::vector<double> scales;
    int squarings{0};

    double Read(ArcId arc, double load) const
    {
        // Smaller ones add nothing, and would end as slow subnormal numbers.
        double power = std::max(load * scales[arc], 0.1);
        for (int squaring = 0; squaring < squarings; ++squaring)
        {
            power *= power;
        }
        return power;
    }
};

/// Distances and ECMP flows to every destination, repaired when a weight changes, with undo.
class IncrementalEcmp
{
  public:
    /// The weight of a failed arc, and the distance of a node that has no path.
    static constexpr int64_t ABSENT = DistanceRepair::ABSENT;

    using Destination = TargetFlows;

    struct Checkpoint
    {
        size_t integers{0};
        size_t reals{0};
        size_t ofRoutes{0};
    };

    /// \throws InputError if the tables would not fit in memory.
    IncrementalEcmp(const Network& network, const Weights& weights);
    ~IncrementalEcmp();

    static bool Fits(const Network& network);

    /// Starts afresh, which also clears the rounding errors of many repairs.
    void Reset(const Weights& weights);

    /// \param mostStrain it gives up once the strain is above this; the change must then be undone
    void SetWeight(ArcId arc,
                   int64_t weight,
                   double mostStrain = std::numeric_limits<double>::infinity());

    /// \param penalty must outlive it; null for none
    void SetLoadPenalty(const LoadPenalty* penalty)
    {
        m_penalty = penalty;
    }

    /// \return by how much the penalty's sum has risen since the last Commit() or Undo().
    double GetStrain() const
    {
        return m_strain;
    }

    /// Sets the arc's weight, and then that of the others in its group.
    void SetWeight(const WeightGroups& groups, ArcId arc, int64_t weight)
    {
        SetWeight(arc, weight);
        for (const ArcId other : groups.Of(arc))
        {
            SetWeight(other, weight);
        }
    }

    Checkpoint GetCheckpoint() const;

    void Undo(Checkpoint checkpoint);

    /// Makes the changes so far final.
    void Commit();

    /// Commits the changes so far, or else undoes them. \return the condition
    bool CommitIf(bool isKept);

    /// \return false if its flows have surely not changed since the last Commit().
    bool MayHaveMoved(const Destination& destination) const
    {
        return destination.movedAt == m_commits;
    }

    /// \return whether any traffic has moved since the last Commit().
    bool HasMovedTraffic() const
    {
        return m_realLog.GetSize() > 0;
    }

    int64_t GetWeight(ArcId arc) const
    {
        return m_weights[arc];
    }

    Weights GetWeights() const
    {
        return {m_weights.begin(), m_weights.end()};
    }

    const std::vector<double>& GetLoads() const
    {
        return m_loads;
    }

    /// \return the loads of the media, valid until the next call or change.
    const std::vector<double>& GetMediumLoads() const
    {
        if (!m_network.HasSharing())
        {
            return m_loads;
        }
        m_mediumLoads = MediumLoads(m_network, m_loads);
        return m_mediumLoads;
    }

    /// \return the cost of a node's route; ABSENT if it has none.
    int64_t GetDistance(const Destination& destination, NodeId node) const;

    /// \return the traffic that does not arrive.
    double GetLostVolume() const;

    /// Shares each medium's blame among the arcs that load it.
    std::vector<double> BlameArcs(std::vector<double> blame) const;

    const std::vector<Destination>& GetDestinations() const
    {
        return m_destinations;
    }

    const ArcLists& GetLeaving() const
    {
        return m_repair.GetLeaving();
    }

    const ArcLists& GetEntering() const
    {
        return m_repair.GetEntering();
    }

  private:
    using Entry = std::pair<int64_t, NodeId>;

    void TakeSpread(Destination& destination, const CalculatedSpread& spread);
    void Reflow(Destination& destination, NodeId tail);
    void Enqueue(const Destination& destination, NodeId node);
    void Split(Destination& destination, NodeId node);
    void SetFlow(Destination& destination, ArcLists::Step step, double flow);
    bool ChangeFlow(Destination& destination, ArcId arc, double flow);

    bool IsTight(const Destination& destination, NodeId from, ArcLists::Step step) const
    {
        return m_repair.IsTight(destination.distances, from, step);
    }

    const Network& m_network;

    std::vector<int64_t> m_weights;
    std::vector<double> m_loads;
    mutable std::vector<double> m_mediumLoads;
    std::vector<Destination> m_destinations;
    std::vector<uint32_t> m_heaviestFirst; ///< The order of repair, in which a bad move shows soon.
    std::vector<uint32_t> m_calculated;    ///< The rest, which need the route calculation.
    std::unique_ptr<CalculatedFlows> m_routes; ///< Null if there are none.
    UndoLog<int64_t> m_integerLog;
    UndoLog<double> m_realLog;
    const LoadPenalty* m_penalty{nullptr};
    double m_strain{0};
    uint64_t m_commits{0};
    DistanceRepair m_repair;
    std::vector<uint32_t> m_isQueued;
    std::vector<Entry> m_heap;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_INCREMENTAL_ECMP_H
