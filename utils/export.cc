// SPDX-License-Identifier: GPL-2.0-or-later

#include "../model/io/ospf-te-node-finder.h"
#include "../model/weights/ospf-te-impact.h"
#include "command.h"

#include "ns3/ospf-te-rollout.h"
#include "ns3/ospf-te-weights.h"

#include <filesystem>
#include <iostream>
#include <nlohmann/json.hpp>
#include <set>

namespace ns3::ospfte::cli
{
namespace
{

class Export : public Command
{
  public:
    Export()
    {
        name = "export";
        summary = "Write weights as router configuration";
        example = "examples/data/fish.csv --weights=inverse-capacity --format=frr";
        DeclareNetwork();
        DeclareWeights(m_weights);
        Add("--format NAME", "frr (default), bird, cisco, junos or repetita")
            .Sets(m_format, ParseExportFormat);
        Add("--router NAME", "Only this router's configuration").Sets(m_router, AsText);
        Add("--all", "Write every cost, not only those that differ from today's").Sets(m_all);
        Add("--undo", "Print what restores today's costs").Sets(m_undo);
        Add("--rollout", "Write the changes in steps, none of which can make a loop")
            .Sets(m_rollout);
        DeclareOutput();
        DeclareCostEdits();
    }

    Exit Run() override
    {
        const bool isGraph = m_format == ExportFormat::Repetita;
        if (isGraph && (m_router || m_undo || m_rollout))
        {
            throw InputError("--router, --undo and --rollout do not go with --format=repetita");
        }
        Inputs inputs =
            m_rollout ? ReadInputs() : Inputs{ReadFiles(isGraph ? Use::Flows : Use::Routing), {}};
        Network& network = inputs.network;
        const Weights chosen = ChooseWeights(network, m_weights);
        const Weights weights = ReadEdits(network, chosen).weights;
        m_output = OpenOutput();
        Json json;
        if (m_rollout)
        {
            json = WriteSteps(network, inputs.series, weights);
        }
        else
        {
            json = Write(isGraph ? RouterFiles{ExportWeights(network, weights, m_format), {}}
                                 : Configure(network, weights),
                         "");
        }
        Print(json, "");
        return Exit::Done;
    }

  private:
    ExportOptions GetOptions(bool all, const NoteSink& onNote) const
    {
        return {m_format, all, m_read.area, m_read.strict, onNote};
    }

    /// \return the files of those of these routers that the user asked for.
    RouterFiles Select(const Network& network,
                       const RouterFiles& files,
                       const std::set<NodeId>& routers) const
    {
        const NodeId only = m_router ? NodeFinder(network).Require(*m_router) : 0;
        RouterFiles selected;
        for (NodeId router = 0; router < files.apply.size(); ++router)
        {
            if ((!m_router || router == only) && (routers.empty() || routers.count(router) > 0))
            {
                selected.apply.push_back(files.apply[router]);
                if (!files.undo.empty())
                {
                    selected.undo.push_back(files.undo[router]);
                }
            }
        }
        return selected;
    }

    RouterFiles Configure(const Network& network, const Weights& weights) const
    {
        // Whoever asks for today's own weights wants to see them.
        const bool all =
            m_all || (!m_edits.SetsWeights() && (m_weights.empty() || m_weights == "given"));
        const RouterFiles files = ExportChanges(network, weights, GetOptions(all, Note));
        if (files.undo.empty() && m_undo)
        {
            throw InputError("--undo needs today's weights, and the network has none of its own; "
                             "give it a column \"weight\"");
        }
        if (files.undo.empty())
        {
            Note("today's weights are not known, so every cost is written, and nothing that undoes "
                 "them");
        }
        else if (!all)
        {
            Note(std::to_string(CountChanges(network, GivenWeights(network), weights)) +
                 " of today's costs change (--all writes the others too); --undo, or undo/ under "
                 "--output, restores them");
        }
        NoteDrainsOfToday(network, weights);
        return Select(network, files, {});
    }

    /// Whoever has written 65535 into the network's file may expect to see it exported.
    void NoteDrainsOfToday(const Network& network, const Weights& weights) const
    {
        for (ArcId arc = 0; arc < weights.size() && !m_edits.SetsWeights(); ++arc)
        {
            if (network.IsDrained(arc) && weights[arc] == MAX_WEIGHT &&
                !network.GetInterfaceFacts(arc).configuredCost)
            {
                Note(network.DescribeArc(arc) +
                     " has 65535 in the network's file, so it is taken to be drained already; to "
                     "export a drain "
                     "and its undo, keep today's cost in the file, and use --drain");
                return;
            }
        }
    }

    static Weights RequireTodaysWeights(const Network& network)
    {
        if (!HasGivenWeights(network) && network.GetWeightFault().empty())
        {
            throw InputError(
                "--rollout needs today's weights, and the network has none of its own");
        }
        Weights weights = GivenWeights(network);
        for (ArcId arc = 0; arc < weights.size(); ++arc)
        {
            if (network.GetInterfaceFacts(arc).isWeightAssumed)
            {
                throw InputError("--rollout needs today's weight of " + network.DescribeArc(arc) +
                                 ", which the file leaves blank");
            }
        }
        return weights;
    }

    Json WriteSteps(const Network& network,
                    const TrafficSeries& series,
                    const Weights& weights) const
    {
        if (m_undo || m_all)
        {
            throw InputError("--rollout goes with neither --all nor --undo; under --output, each "
                             "step has its undo/");
        }
        Weights before = RequireTodaysWeights(network);
        if (m_output && std::filesystem::exists(m_output->folder + "/step-001"))
        {
            throw InputError(Printable(m_output->folder) +
                             " holds the steps of another rollout, which must not mix with these; "
                             "remove them, or choose another --output");
        }
        ExportChanges(network, weights, GetOptions(false, Note));
        const Rollout rollout = PlanRollout(network, before, weights, series);
        Json steps = Json::array();
        double peak = 0;
        for (const RolloutStep& step : rollout)
        {
            std::set<NodeId> routers;
            for (const ArcId arc : step.interfaces)
            {
                routers.insert(network.GetArc(arc).source);
            }
            const std::string number = std::to_string(steps.size() + 1);
            if (!m_output && !m_json)
            {
                const bool usesBang =
                    m_format == ExportFormat::Frr || m_format == ExportFormat::Cisco;
                std::cout << (steps.empty() ? "" : "\n") << (usesBang ? '!' : '#') << " step "
                          << number << " of " << rollout.size() << '\n';
            }
            const RouterFiles files =
                ExportChanges(WithWeights(network, before), step.weights, GetOptions(false, {}));
            steps.push_back(Write(
                Select(network, files, routers),
                "/step-" + std::string(3 - std::min<size_t>(3, number.size()), '0') + number));
            before = step.weights;
            steps.back()["weights"] = step.weights;
            steps.back()["max_utilization"] =
                network.GetDemandCount() > 0 ? Json(step.maxUtilization) : Json();
            peak = std::max(peak, step.maxUtilization);
        }
        Note(Count(rollout.size(), "step") + "; let each converge before the next. " +
             (network.GetDemandCount() > 0
                  ? "The utilisation after a step is at most " + FormatFixed(peak, 3) +
                        (series.empty()
                             ? ""
                             : ", under any of the " + std::to_string(series.size()) + " matrices")
                  : "With --demands, the order would keep the utilisation low"));
        if (network.HasAreas())
        {
            Note("no mix of old and new tables can loop; a router that has heard a step's summary "
                 "from one border and not yet from another has a third table for a moment, which "
                 "is not checked");
        }
        return {{"steps", steps}};
    }

    /// Saves or prints the files. \return them as JSON.
    Json Write(const RouterFiles& files, const std::string& folder) const
    {
        Json json = Json::object();
        for (const auto& [key, inner, list] :
             {std::tuple("files", "/", &files.apply), {"undo", "/undo/", &files.undo}})
        {
            json[key] = Json::object();
            for (const File& file : *list)
            {
                json[key][file.name] = file.bytes;
                if (m_output)
                {
                    SaveFile(m_output->folder + folder + inner + file.name, file.bytes);
                }
            }
        }
        if (!m_output && !m_json)
        {
            const std::vector<File>& shown = m_undo ? files.undo : files.apply;
            const size_t count = m_format == ExportFormat::Repetita ? 1 : shown.size();
            for (size_t index = 0; index < count; ++index)
            {
                std::cout << (index == 0 ? "" : "\n") << shown[index].bytes;
            }
        }
        return json;
    }

    std::optional<Output> m_output;
    bool m_all{false};
    bool m_undo{false};
    bool m_rollout{false};
    std::string m_weights;
    ExportFormat m_format{ExportFormat::Frr};
    std::optional<std::string> m_router;
};

} // namespace

std::unique_ptr<Command>
MakeExport()
{
    return std::make_unique<Export>();
}

} // namespace ns3::ospfte::cli
