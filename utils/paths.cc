// SPDX-License-Identifier: GPL-2.0-or-later

#include "answers.h"

namespace ns3::ospfte::cli
{

namespace
{

class Paths : public Command
{
  public:
    Paths()
    {
        name = "paths";
        summary = "Show the paths from a router to a destination, or the demands on a link";
        example = "examples/data/abilene.csv --from=Seattle --to=Washington";
        DeclareNetwork();
        DeclareWeights(m_weights);
        Add("--from ROUTER", "Where the paths start").Sets(m_from, AsText);
        Add("--to DESTINATION", "The router, exit, prefix or address that they lead to")
            .Sets(m_to, AsText);
        Add("--through A,B", "List the demands that go from A to B on this link")
            .Sets(m_through, AsText);
        Add("--most N", "How many paths to list, or demands to print (20)")
            .Sets(m_most, AsSmallCount);
        DeclareAllEdits();
    }

    Exit Run() override
    {
        if (m_from.has_value() != m_to.has_value() || (!m_from && !m_through))
        {
            throw InputError("give both --from and --to, or --through");
        }
        Network network = ReadFiles();
        if (m_through)
        {
            EnsureDemands(network);
        }
        const Weights weights = ChooseWeights(network, m_weights);
        const Situation situation(network, ReadEdits(network, weights));
        const bool arrives = !m_from || AddPaths(situation);
        if (m_through)
        {
            AddDemands(situation);
        }
        Print(m_answer, m_summary.Format());
        return arrives ? Exit::Done : Exit::No;
    }

  private:
    /// \return whether all the paths that it lists arrive.
    bool AddPaths(const Situation& situation)
    {
        const Network& network = situation.GetNetwork();
        NodeFinder nodes(network);
        const NodeId source = ForOption("--from", [&] { return nodes.Require(*m_from); });
        const NodeId target =
            ForOption("--to", [&] { return TargetFinder(network, nodes).Require(*m_to); });
        const UsedPaths used = ListUsedPaths(situation, source, target, m_most);
        m_answer.update(DescribePaths(network, source, used));
        const bool hasDelays =
            any_of(network.GetArcs(), [](const Arc& arc) { return arc.delay > 0; });
        Summary::Table rows{{"path", "share", "cost", hasDelays ? "delay, ms" : ""}};
        for (const UsedPath& path : used.paths)
        {
            std::string hops = network.GetName(source);
            for (const ArcId arc : path.arcs)
            {
                hops += " -> " + network.GetName(network.GetArc(arc).target) +
                        NameAmongParallels(network, arc);
            }
            rows.push_back({hops + (path.arrives ? "" : " (no route)"),
                            FormatNumber(100 * path.share, 3) + '%',
                            std::to_string(path.cost),
                            hasDelays ? FormatNumber(1000 * path.delay, 4) : ""});
        }
        m_summary.Tabulate(rows);
        if (used.count > static_cast<double>(used.paths.size()))
        {
            m_summary.Say("These " + std::to_string(used.paths.size()) + " of the " +
                          FormatNumber(used.count) + " paths carry " +
                          FormatNumber(100 * Sum<double>(used.paths, &UsedPath::share), 3) +
                          "% of the traffic (--most).\n");
        }
        return all_of(used.paths, std::mem_fn(&UsedPath::arrives));
    }

    void AddDemands(const Situation& situation)
    {
        const Network& network = situation.GetNetwork();
        const std::vector<ArcId> arcs = ForOption("--through", [&] {
            return EditReader(network, Note).RequireArcs(*m_through);
        });
        const std::vector<Demand> demands = situation.ListCrossing(arcs);
        const auto load = Sum<double>(demands, &Demand::volume);
        m_answer.update({{"load", load}, {"demands", ListDemands(network, demands)}});
        m_summary.Say((arcs.size() > 1 ? network.DescribeArc(arcs.front())
                                       : NameLink(network, arcs.front())) +
                      " carries " + FormatLoad(load) + ", from " + Count(demands.size(), "demand") +
                      ".\n");
        TabulateDemands(m_summary, network, {"demand", "on this link"}, demands, m_most);
    }

    std::string m_weights;
    std::optional<std::string> m_from;
    std::optional<std::string> m_to;
    std::optional<std::string> m_through;
    uint32_t m_most{20};
    Summary m_summary;
    Json m_answer = Json::object();
};

} // namespace

std::unique_ptr<Command>
MakePaths()
{
    return std::make_unique<Paths>();
}

} // namespace ns3::ospfte::cli
