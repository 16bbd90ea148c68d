// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_CALL_GENERATOR_H
#define OSPF_TE_CALL_GENERATOR_H

#include "ns3/event-id.h"
#include "ns3/nstime.h"
#include "ns3/object.h"
#include "ns3/ospf-te-blocking.h"
#include "ns3/ospf-te-flow.h"
#include "ns3/random-variable-stream.h"
#include "ns3/traced-callback.h"

#include <memory>

namespace ns3
{

namespace ospfte
{
class AdmissionControl;
class BatchMeans;
class CallSite;
} // namespace ospfte

/// \ingroup ospf-te-calls
/// A call, as the trace sources show it.
struct OspfTeCall
{
    uint64_t id{0};             ///< Counts from 0 in the order of arrival.
    ospfte::DemandId demand{0}; ///< Whose call it is.
    uint32_t circuits{1};       ///< Its size, in multiples of the call size.
    Time holdingTime;           ///< How long it lasts, or would have.
    ospfte::Path path;          ///< Its arcs, once it is admitted.
};

/**
 * \ingroup ospf-te-calls
 * Offers calls for each demand, routes them by the routers' tables, and counts those that are
 * blocked. Calls reserve capacity but send no packets. OspfTeCallHelper makes and starts one.
 *
 * Arrivals, holding times and the choice of next hops have a random stream each, so runs with
 * the same streams see the same calls under any weights.
 */
class OspfTeCallGenerator : public Object
{
  public:
    /// The values of the attribute Admission; see ospfte::Admission.
    enum AdmissionRule
    {
        HOP,
        ANY
    };

    /// The signature of all trace sources.
    using CallCallback = void (*)(const OspfTeCall& call);

    /// \return the object's type, attributes and trace sources.
    static TypeId GetTypeId();

    OspfTeCallGenerator();
    ~OspfTeCallGenerator() override;

    /// Fixes the random streams. Call it before the simulation runs. \return the number used.
    int64_t AssignStreams(int64_t stream);

    /// Offers no more calls. Those in progress run to their end.
    void Stop();

    /// Frees the memory of a generator whose calls have all ended, its counts included.
    void Discard();

    /// \return the blocking of all calls after the warm-up.
    ospfte::Blocking GetBlocking() const;

    /// \return the blocking of one demand's calls.
    ospfte::Blocking GetDemandBlocking(ospfte::DemandId demand) const;

    /// \return the share of the calls that asked an arc for room and found none.
    ospfte::Blocking GetArcBlocking(ospfte::ArcId arc) const;

    /// \return the blocking of one class of calls, counted in the order of adding.
    ospfte::Blocking GetClassBlocking(uint32_t callClass) const;

    /// \return how many admitted calls a link failure has ended. They do not count as blocked.
    uint64_t GetDropped() const
    {
        return m_dropped;
    }

    /// \return how many of the blocked calls the routers' tables sent in a circle.
    uint64_t GetLooped() const
    {
        return m_looped;
    }

    /// \return the size of a call of one circuit, in the unit of the capacities.
    double GetCallSize() const
    {
        return m_callSize;
    }

    /// \return the calls in progress, as volumes on paths, by demand.
    ospfte::Flow GetFlow() const;

    /// A share of every demand's traffic, as calls of so many times the call size.
    struct CallClass
    {
        uint32_t circuits; ///< At least 1.
        double share;      ///< Relative to the sum over all classes.
    };

    /// Starts the calls of the site's demands. OspfTeCallHelper does this for a script.
    void Install(const std::shared_ptr<ospfte::CallSite>& site,
                 const std::vector<CallClass>& classes);

  protected:
    void DoDispose() override;

  private:
    /// The calls of one class and one demand.
    struct Source
    {
        ospfte::Demand demand; ///< Between routers.
        ospfte::DemandId id;
        uint32_t callClass;
        double meanGap;
        EventId next;
    };

    void SetLoad(double load);
    void SetCallSize(double size);
    void SetMeanHoldingTime(Time time);
    void SetWarmUp(double holdingTimes);
    void SetMaxCalls(uint64_t calls);

    double GetLoad() const
    {
        return m_load;
    }

    Time GetMeanHoldingTime() const
    {
        return m_meanHoldingTime;
    }

    double GetWarmUp() const
    {
        return m_warmUp;
    }

    uint64_t GetMaxCalls() const
    {
        return m_maxCalls;
    }

    void SetRates(double load, const Time& meanHoldingTime);
    void Start();
    void ScheduleArrival(uint32_t source);
    void Arrive(uint32_t source);
    void Record(const Source& source, bool blocked);
    double GetHoldingTimes() const;
    bool HasSeenEnough();
    void End(uint32_t slot);
    void FollowChange();
    ospfte::Blocking GetCounted(size_t first, size_t count, size_t index, const char* what) const;

    double m_load{1};
    double m_callSize{0};
    AdmissionRule m_rule{HOP};
    Time m_meanHoldingTime;
    double m_warmUp{0};
    uint64_t m_maxCalls{0};
    double m_precision{0};
    uint64_t m_nextLook{0}; ///< The count of calls at which to judge the precision again.
    Ptr<RandomVariableStream> m_gaps;
    Ptr<RandomVariableStream> m_holdingTimes;
    Ptr<UniformRandomVariable> m_choices;
    TracedCallback<const OspfTeCall&> m_offeredTrace;
    TracedCallback<const OspfTeCall&> m_admittedTrace;
    TracedCallback<const OspfTeCall&> m_blockedTrace;
    TracedCallback<const OspfTeCall&> m_endedTrace;
    TracedCallback<const OspfTeCall&> m_droppedTrace;

    std::shared_ptr<ospfte::CallSite> m_site;
    std::unique_ptr<ospfte::AdmissionControl> m_admission;
    std::unique_ptr<ospfte::BatchMeans> m_counts; ///< All calls, then by class, by demand, by arc.
    std::vector<CallClass> m_classes;
    size_t m_arcCount{0};
    size_t m_demandCount{0};
    double m_totalDemand{0};
    double m_mostCircuits{0};
    std::vector<Source> m_sources;
    std::vector<OspfTeCall> m_calls; ///< Slots that are reused; one with no path holds no circuits.
    std::vector<uint32_t> m_freeSlots;
    std::optional<Time> m_startTime;
    Time m_countFrom;
    Time m_countUntil; ///< When the latest call was counted.
    uint64_t m_offered{0};
    uint64_t m_counted{0};
    uint64_t m_dropped{0};
    uint64_t m_looped{0};
    bool m_isStopped{false};
};

} // namespace ns3

#endif // OSPF_TE_CALL_GENERATOR_H
