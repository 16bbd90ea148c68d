// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-layout.h"

#include "../../model/io/text/ospf-te-numbers.h"
#include "../../model/io/text/ospf-te-text.h"
#include "../../model/support/ospf-te-checks.h"
#include "../../model/support/ospf-te-ranges.h"
#include "ospf-te-tool.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::ospfte
{

namespace
{

using Positions = std::vector<Position>;

/// A node with no coordinates goes beside a neighbour. \return nothing if most have none.
std::optional<Positions>
FromCoordinates(const Network& network)
{
    std::vector<std::optional<Position>> known(network.GetNodeCount());
    std::set<std::pair<double, double>> distinct;
    for (NodeId node = 0; node < known.size(); ++node)
    {
        const std::optional<Position> position = network.GetPosition(node);
        // REPETITA writes 0, 0 for unknown.
        if (position && (position->x != 0 || position->y != 0 || known.size() < 10))
        {
            known[node] = position;
            distinct.emplace(position->x, position->y);
        }
    }
    if (2 * distinct.size() <= known.size())
    {
        return std::nullopt;
    }
    for (bool placed = true; placed;)
    {
        placed = false;
        for (const Arc& arc : network.GetArcs())
        {
            if (known[arc.source] && !known[arc.target])
            {
                known[arc.target] = known[arc.source];
                placed = true;
            }
        }
    }
    const Position anywhere{distinct.begin()->first, distinct.begin()->second};
    return Collect<Position>(known, [&](const auto& place) { return place.value_or(anywhere); });
}

std::optional<Positions>
FromGraphviz(const Network& network)
{
    // Nodes go by number, so that no user's text reaches the tool.
    std::string graph = "strict graph { node [shape=point];\n";
    for (NodeId node = 0; node < network.GetNodeCount(); ++node)
    {
        graph += std::to_string(node) + ";\n";
    }
    for (const Arc& arc : network.GetArcs())
    {
        graph += std::to_string(arc.source) + " -- " + std::to_string(arc.target) + ";\n";
    }
    const std::optional<std::string> plain =
        RunTool({network.GetNodeCount() <= 400 ? "neato" : "sfdp", "-Tplain"}, graph + "}\n");
    Positions positions;
    for (const std::string_view line : Split(plain ? std::string_view(*plain) : "", "\n"))
    {
        if (const std::vector<std::string_view> words = SplitWords(line);
            words.size() > 3 && words[0] == "node")
        {
            positions.push_back({ToNumber(words[2]).value_or(0), ToNumber(words[3]).value_or(0)});
        }
    }
    return positions.size() == network.GetNodeCount() ? std::optional(positions) : std::nullopt;
}

Positions
OnCircle(uint32_t count)
{
    return Collect<Position>(irange(count), [&](uint32_t node) {
        return Position{std::cos(2 * M_PI * node / count), std::sin(2 * M_PI * node / count)};
    });
}

/// Scales to the picture's width and, within reason, to a landscape page.
void
Fit(Positions& positions, double flip)
{
    const auto byX =
        std::minmax_element(positions.begin(), positions.end(), [](Position left, Position right) {
            return left.x < right.x;
        });
    const auto byY =
        std::minmax_element(positions.begin(), positions.end(), [](Position left, Position right) {
            return left.y < right.y;
        });
    const Position least{byX.first->x / 2, (flip > 0 ? byY.first->y : byY.second->y) / 2};
    const double width = std::max(byX.second->x / 2 - least.x, 1e-300);
    const double height = std::max(byY.second->y / 2 - byY.first->y / 2, 1e-300);
    const double drawnHeight = PICTURE_WIDTH * std::min(height / width, 0.75);
    const double drawnWidth = PICTURE_WIDTH * std::min(1.5 * width / height, 1.0);
    for (Position& position : positions)
    {
        position = {(position.x / 2 - least.x) / width * drawnWidth +
                        (PICTURE_WIDTH - drawnWidth) / 2,
                    flip * (position.y / 2 - least.y) / height * drawnHeight};
    }
}

void
Spread(Positions& positions)
{
    const double room = std::min(110.0, 0.62 * PICTURE_WIDTH / std::sqrt(positions.size()));
    const size_t rounds =
        std::min<size_t>(200, 200'000'000 / (positions.size() * positions.size()));
    for (size_t round = 0; round < rounds; ++round)
    {
        for (size_t one = 0; one < positions.size(); ++one)
        {
            for (size_t other = 0; other < one; ++other)
            {
                // The offset parts nodes that share a place.
                const double dx = positions[one].x - positions[other].x + 0.01 * std::cos(one);
                const double dy = positions[one].y - positions[other].y + 0.01 * std::sin(one);
                if (const double squared = dx * dx + dy * dy; squared < room * room && squared > 0)
                {
                    const double push = 0.1 * (room / std::sqrt(squared) - 1);
                    positions[one] = {positions[one].x + push * dx, positions[one].y + push * dy};
                    positions[other] = {positions[other].x - push * dx,
                                        positions[other].y - push * dy};
                }
            }
        }
    }
}

} // namespace

std::vector<Position>
LayOut(const Network& network, const NoteSink& onNote)
{
    std::optional<Positions> positions = FromCoordinates(network);
    if (!positions)
    {
        positions = FromGraphviz(network);
    }
    if (!positions)
    {
        Tell(onNote,
             "the nodes have no coordinates and Graphviz did not run, so they are drawn on a "
             "circle");
        positions = OnCircle(network.GetNodeCount());
    }
    Fit(*positions, -1);
    Spread(*positions);
    Fit(*positions, 1);
    return *positions;
}

} // namespace ns3::ospfte
