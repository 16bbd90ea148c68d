// SPDX-License-Identifier: GPL-2.0-or-later

#include "command.h"

#include "../model/support/ospf-te-checks.h"
#include "../model/support/ospf-te-ranges.h"
#include "../model/weights/ospf-te-plan-log.h"
#include "../model/weights/ospf-te-policy.h"

#include "ns3/ospf-te-weights.h"
#include "ns3/rng-seed-manager.h"

#include <algorithm>
#include <cmath>
#include <csignal>
#include <iostream>
#include <nlohmann/json.hpp>
#include <unistd.h>

namespace ns3::ospfte::cli
{
namespace
{

std::atomic<bool> g_interrupted{false};
std::vector<std::string> g_notes;

extern "C" void
OnInterrupt(int /*signal*/)
{
    constexpr std::string_view MESSAGE =
        "\nnote: keeping the best result so far; Ctrl-C again quits\n";
    g_interrupted = true;
    [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, MESSAGE.data(), MESSAGE.size());
}

/// \return a remark if some arcs have none back, which real routers would not use.
std::optional<std::string>
FindOneWayArcs(const Network& network)
{
    std::vector<std::pair<NodeId, NodeId>> pairs;
    for (const Arc& arc : network.GetArcs())
    {
        pairs.emplace_back(arc.source, arc.target);
    }
    boost::sort(pairs);
    const auto isOneWay = [&](const Arc& arc) {
        return !std::binary_search(pairs.begin(), pairs.end(), std::pair(arc.target, arc.source));
    };
    const std::vector<Arc> oneWay = Select(network.GetArcs(), isOneWay);
    if (oneWay.empty())
    {
        return std::nullopt;
    }
    return Count(oneWay.size(), "one-way arc") + ", such as " +
           network.Describe(oneWay[0].source, oneWay[0].target) +
           ": OSPF uses no link without a way back (RFC 2328, 16.1)";
}

/// \return a remark if traffic and capacities seem to be in different units.
std::optional<std::string>
FindScaleMismatch(const Network& network)
{
    constexpr double IDLE = 0.005;
    constexpr double SWAMPED = 100;
    if (network.GetDemandCount() == 0 || network.GetArcCount() == 0)
    {
        return std::nullopt;
    }
    std::vector<double> sent(network.GetNodeCount());
    std::vector<double> room(network.GetNodeCount());
    for (const Demand& demand : network.GetDemands())
    {
        sent[demand.source] += demand.volume;
    }
    for (const Arc& arc : network.GetArcs())
    {
        room[arc.source] += arc.capacity;
    }
    // No routing can have a utilisation outside these.
    const double least = Highest(irange(sent.size()), [&](size_t node) {
        return room[node] > 0 ? sent[node] / room[node] : 0;
    });
    const double most = network.GetTotalDemand() / *boost::min_element(network.GetCapacities());
    if (least == 0 || (most >= IDLE && least <= SWAMPED))
    {
        return std::nullopt;
    }
    return "traffic and capacities are orders of magnitude apart: the utilisation is " +
           (most < IDLE ? "at most " + FormatNumber(most, 2)
                        : "at least " + FormatNumber(least, 2)) +
           "; check their units, or scale the traffic, as by --scale=" +
           FormatNumber(std::pow(10, std::floor(-std::log10(least) - 0.2)));
}

void
ScaleSeries(TrafficSeries& series, double factor)
{
    for (Traffic& traffic : series)
    {
        Traffic scaled;
        for (const auto& [source, target, volume] : traffic.GetDemands())
        {
            scaled.Add({source, target, volume * factor});
        }
        traffic = std::move(scaled);
    }
}

std::optional<WeightMethod>
FindMethod(const std::string& name)
{
    try
    {
        return ParseWeightMethod(name);
    }
    catch (const InputError&)
    {
        return std::nullopt;
    }
}

} // namespace

Option&
Command::Add(const std::string& usage, const std::string& help)
{
    const size_t space = usage.find(' ');
    const std::string placeholder = space == std::string::npos ? "" : usage.substr(space + 1);
    return declared.emplace_back(Option{usage.substr(0, space), placeholder, help, m_group});
}

void
Command::DeclareNetwork()
{
    m_read.onNote = Note;
    m_group = "Input";
    Add("NETWORK FILE", "The links, in any format that --input-format lists")
        .Sets(m_networkFile, AsText);
    Add("--demands FILE",
        "The traffic: a CSV list or matrix, REPETITA, SNDlib or TOTEM; several make a series")
        .Collects(m_demandsFiles);
    Add("--snapshot WHICH",
        "From a series: matrix N (from 1), FIRST:LAST, or each pair's mean or peak")
        .Sets(m_snapshot, AsSnapshot);
    Add("--input-format NAME",
        "csv, adjacency, lsdb, repetita, mcf, sndlib, sndlib-xml, graphml, gml, json, dot, "
        "pyntm, annotated, brite, rocketfuel, inet or orbis (default: by content)")
        .Sets(m_read.format, ParseInputFormat);
    Add("--columns LIST", "Which column is which: capacity=HEADING,... or source,target,-,weight")
        .Collects(m_read.columns);
    Add("--encoding NAME", "Of files that are not Unicode, such as CP1250 (Windows-1252)")
        .Sets(m_read.encoding, AsText);
    Add("--directed", "Read each row as one arc, not two").Sets(m_read.directed);
    Add("--duplex", "Read each row as two arcs, even if both directions are listed")
        .Sets(m_read.duplex);
    Add("--capacity RATE", "For links that have none, such as 100 or 10Gbps (default: the median)")
        .Sets(m_read.capacity, [](const std::string& text) { return ParseRate(text); });
    Add("--point-to-point", "Take no links of a list for a LAN").Sets(m_read.pointToPoint);
    Add("--node-ids", "Name nodes by their ids, not their labels").Sets(m_read.nodeIds);
    Add("--merge-names", "Take Oslo and oslo, or 2 and 2.0, for one node").Sets(m_read.mergeNames);
    Add("--drop-self-loops", "Leave out links from a node to itself").Sets(m_read.dropSelfLoops);
    Add("--repeats RULE", "For a repeated demand: add (default), last or max")
        .Sets(m_read.repeats, ParseRepeats);
    Add("--scale FACTOR", "Multiply the given demands by this").Sets(m_scale, AsPositive);
    Add("--traffic SHARE",
        "With no demands, fill this share of the network by a gravity model (0.8)")
        .Sets(m_gravity.share, AsPositive);
    Add("--traffic-seed N", "The seed of that model (1)").Sets(m_gravity.seed, AsCount);
    Add("--strict", "Refuse input that needs any default").Sets(m_read.strict);
    m_group = "Areas and exits";
    Add("--exits FILE", "Destinations outside the network: rows of destination,router,metric,type")
        .Sets(m_read.exits, LoadFile);
    Add("--free-exits",
        "Let a router's nearest border or exit change, though traffic is given by router")
        .Sets(m_read.freeExits);
    Add("--area N",
        "Change the costs of this area only; for Junos, the area of links that name none")
        .Sets(m_read.area, ParseArea);
    Add("--one-area", "Take a list's links for one area; of a database read only --area, or area 0")
        .Sets(m_read.oneArea);
    Add("--rfc1583 on|off",
        "Choose among exits by cost alone (default: on for Cisco IOS and Junos)")
        .Sets(m_read.rfc1583, AsSwitch);
    m_group = "Link-state databases";
    Add("--process NAME", "The OSPF process or VRF to read (default: the first)")
        .Sets(m_read.process, AsText);
    Add("--capacities FILE", "A list of the links' capacities, and their interfaces' names")
        .Sets(m_read.capacities, LoadFile);
    Add("--reference-bandwidth RATE", "Other capacities are this divided by the cost (100Mbps)")
        .Sets(m_read.referenceBandwidth, [](const std::string& text) { return ParseRate(text); });
    m_group = "Options";
    Add("--json", "Print one JSON object").Sets(m_json);
}

void
Command::DeclareOutput()
{
    Add("--output DIR", "Write the results into this folder").Sets(m_folder, AsText);
}

void
Command::DeclareWeights(std::string& source)
{
    Add("--weights SOURCE",
        "A file, or a method such as hop, inverse-capacity or given (default: given, else hop)")
        .Sets(source, AsText);
}

void
Command::DeclareDrains()
{
    Add("--drain A[,B]",
        "Give a link the cost 65535 in both directions, or a router that on all its links")
        .Collects(m_edits.drains);
}

void
Command::DeclareCostEdits()
{
    m_group = "Edits, each of which may be repeated (A,B@eth1 or A,B@2 is one of parallel links)";
    Add("--cost A,B,N", "Set the cost from A to B; the way back keeps its own")
        .Collects(m_edits.costs);
    DeclareDrains();
}

void
Command::DeclareAllEdits()
{
    DeclareCostEdits();
    Add("--down A[,B]", "Fail a router, or a link in both directions").Collects(m_edits.down);
    Add("--down-srlg NAME", "Fail all links of a shared-risk group").Collects(m_edits.riskGroups);
    Add("--link-capacity A,B,RATE", "Set a link's capacity in both directions")
        .Collects(m_edits.capacities);
    Add("--grow [A,[B,]]FACTOR", "Multiply all traffic, that from and to A, or that from A to B")
        .Collects(m_edits.growth);
}

Edits
Command::ReadEdits(const Network& network, const Weights& weights) const
{
    Edits edits = EditReader(network, Note).Read(m_edits, weights);
    if (const std::optional<std::string> harm =
            m_edits.SetsWeights() ? FindHiddenHarm(network, edits.weights) : std::nullopt)
    {
        Note("the edited costs " + *harm);
    }
    return edits;
}

void
Command::DeclareRandomRun()
{
    Add("--RngRun N", "ns-3's run number, for other random numbers (1)").set =
        [](const std::string& text) { RngSeedManager::SetRun(AsCount(text)); };
}

void
Command::DeclareCallModel(CallModel& model)
{
    Add("--call-size SIZE",
        "In the unit of the capacities (default: 1/100 of their median, or 1/10 of the least)")
        .Sets(model.callSize, AsPositive);
    Add("--admission RULE",
        "hop: one random next hop at each router (default); any: any shortest path with room")
        .Sets(model.admission, ParseAdmission);
}

void
Command::DeclareSimulation(SimulationOptions& simulation)
{
    DeclareCallModel(simulation.model);
    Add("--calls N", "Calls to count after the warm-up (default: a million or more)")
        .Sets(simulation.calls, AsCount);
    Add("--precision SHARE",
        "Run until the interval is within this share of the blocking; --calls is then the "
        "limit (100 million)")
        .Sets(simulation.precision, AsShare);
    DeclareRandomRun();
}

Command::Inputs
Command::ReadInputs(Use use) const
{
    const Ticker ticker("reading");
    Network network = ReadNetwork(LoadFile(m_networkFile), m_read);
    if (const std::optional<std::string> finding =
            use == Use::Flows ? std::nullopt : FindOneWayArcs(network))
    {
        if (m_read.strict && use == Use::Routing)
        {
            throw InputError(*finding + ", and --strict allows no default");
        }
        Note(*finding + "; here they carry traffic even so (--duplex)");
    }
    TrafficSeries series;
    for (const std::string& file : m_demandsFiles)
    {
        if (series.empty() && network.GetDemandCount() > 0)
        {
            Note(Printable(file) + " replaces the network file's own demands");
        }
        TrafficSeries more = ReadSeries(LoadFile(file), network, m_read);
        std::move(more.begin(), more.end(), std::back_inserter(series));
    }
    if (series.empty())
    {
        series.push_back(network.GetTraffic());
    }
    if (m_snapshot)
    {
        series = m_snapshot(series);
        if (MeanTraffic(series).GetDemands().empty())
        {
            throw InputError("--snapshot: what it takes has no traffic between two nodes");
        }
    }
    if (m_scale)
    {
        ScaleSeries(series, *m_scale);
    }
    Traffic traffic = series.size() == 1 ? std::move(series.front()) : MeanTraffic(series);
    if (series.size() == 1)
    {
        series.clear();
    }
    Inputs inputs{Network(std::move(network), std::move(traffic)), std::move(series)};
    if (const std::optional<std::string> finding = FindScaleMismatch(inputs.network))
    {
        Note(*finding);
    }
    return inputs;
}

Network
Command::ReadFiles(Use use) const
{
    Inputs inputs = ReadInputs(use);
    if (!inputs.series.empty())
    {
        Note("the demands are a series of " + std::to_string(inputs.series.size()) +
             " matrices; taking their mean (--snapshot)");
    }
    return std::move(inputs.network);
}

void
Command::EnsureDemands(Network& network) const
{
    if (network.GetDemandCount() > 0)
    {
        return;
    }
    if (!m_demandsFiles.empty() || m_read.strict)
    {
        throw InputError(
            Printable(m_demandsFiles.empty() ? m_networkFile : m_demandsFiles.front()) +
            ":1: the file gives no traffic between two nodes");
    }
    if (m_scale)
    {
        throw InputError("--scale is for given demands; --traffic sets those of the gravity model");
    }
    const Ticker ticker("making demands");
    SetGravityDemands(network, m_gravity);
    Note("no demands are given; a gravity model with seed " + std::to_string(m_gravity.seed) +
         " makes " + std::to_string(network.GetDemandCount()) + " between connected nodes, at " +
         FormatNumber(m_gravity.share) +
         " of what the network can carry (--demands, --traffic, --traffic-seed)");
}

Weights
Command::ChooseWeights(Network& network, const std::string& source) const
{
    if (FindMethod(source) == WeightMethod::OptimalSplit)
    {
        throw InputError("optimal-split needs routers that split traffic by shares, and ordinary "
                         "OSPF splits evenly; take even-split or tuned");
    }
    return ChooseRouting(network, source).weights;
}

/// Only their interfaces' names make links of a list a LAN, and the weights may belie that.
Weights
Command::ReadWeightsFile(const File& file, Network& network) const
{
    if (network.HasSharing())
    {
        ReadOptions quiet = m_read;
        quiet.onNote = {};
        try
        {
            ReadWeights(file, network, quiet);
        }
        catch (const InputError&)
        {
            quiet.pointToPoint = true;
            Network apart(ReadNetwork(LoadFile(m_networkFile), quiet), network.GetTraffic());
            ReadWeights(file, apart, quiet); // Throws if the fault is another.
            Note("these weights do not fit a LAN, so each link is read apart (--point-to-point)");
            network = std::move(apart);
        }
    }
    return ReadWeights(file, network, m_read);
}

WeightPlan
Command::ChooseRouting(Network& network, const std::string& source) const
{
    const std::string usual = ToString(ChooseTodaysMethod(network));
    if (source.empty())
    {
        Note("using the weights \"" + usual + "\" (--weights)");
    }
    const std::optional<WeightMethod> method = FindMethod(source.empty() ? usual : source);
    WeightPlan plan;
    if (!method)
    {
        plan.weights = ReadWeightsFile(LoadFile(source), network);
    }
    else if (const std::optional<Weights> weights = WeightsWithoutDemands(network, *method))
    {
        plan.weights = *weights;
    }
    else
    {
        EnsureDemands(network);
        plan = PlanInView(network, {*method});
    }
    std::for_each(plan.notes.begin(), plan.notes.end(), Note);
    if (const std::optional<std::string> harm = FindHiddenHarm(network, plan.weights))
    {
        Note("these weights " + *harm);
    }
    return plan;
}

WeightPlan
Command::PlanInView(const Network& network, PlanOptions options)
{
    return InStages([&](const NoteSink& onStage) {
        options.onStage = onStage;
        return WeightPlanner::PlanInTime(network, options);
    });
}

std::optional<Output>
Command::OpenOutput() const
{
    if (!m_folder)
    {
        return std::nullopt;
    }
    const Output output = NameOutput(*m_folder);
    PrepareOutput(output);
    return output;
}

Output
Command::NameOutput(const std::string& usualFolder) const
{
    return {m_folder.value_or(usualFolder), commandLine, Note};
}

void
Command::Print(const Json& json, const std::string& text, const std::optional<Trace>& trace) const
{
    const std::string steps = trace ? Describe(*trace) + '\n' : "";
    if (m_json)
    {
        std::cerr << steps;
        PrintJson(json);
        return;
    }
    std::cout << steps << text << std::flush;
}

void
Command::PrintJson(const Json& json)
{
    std::cout << json.dump(-1, ' ', false, Json::error_handler_t::replace) << std::endl;
}

void
Command::Note(const std::string& note)
{
    Ticker::Print("note: " + note + '\n');
    g_notes.push_back(note);
}

const std::vector<std::string>&
Command::ListNotes()
{
    return g_notes;
}

void
Command::WarnIfShort(const SimulationResult& result)
{
    if (const std::optional<std::string> doubt = FindDoubt(result))
    {
        Note(*doubt + " (--calls, --call-size)");
    }
}

std::optional<std::string>
FindDoubt(const SimulationResult& result)
{
    if (result.holdingTimes >= 50)
    {
        return std::nullopt;
    }
    return "the calls span only " + FormatNumber(result.holdingTimes, 2) +
           " holding times, so the intervals may be too narrow";
}

const std::atomic<bool>*
Command::CatchInterrupt()
{
    struct sigaction action
    {
    };

    action.sa_handler = OnInterrupt;
    action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
    sigaction(SIGINT, &action, nullptr);
    return &g_interrupted;
}

} // namespace ns3::ospfte::cli
