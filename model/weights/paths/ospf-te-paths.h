// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PATHS_H
#define OSPF_TE_PATHS_H

#include "ns3/ospf-te-solver.h"

/**
 * \file
 * Can OSPF be made to take these paths? By Proposition 1 of the paper it can exactly when they
 * are a flow of fewest hops in their own path graph. Either answer comes with a proof that has
 * been checked in integers.
 */
namespace ns3::ospfte
{

/// \addtogroup ospf-te-weights
/// @{

/// Whether some weights make all the paths shortest.
enum class Verdict
{
    Representable,    ///< Yes; the weights prove it.
    NotRepresentable, ///< No; the conflict proves it.
    Undecided,        ///< The solver reached a limit first.
};

/// A path, taken so many times.
struct CountedPath
{
    Path path;        ///< The path.
    int64_t count{1}; ///< At least 1.
};

/// The proof of a no. The replacements join the same pairs as the given paths, use no arc more
/// often, and have fewer hops. Under any weights their total is smaller, so one of them is
/// shorter than a given path of its pair.
struct Conflict
{
    std::vector<CountedPath> given;        ///< Some of the paths that were asked for.
    std::vector<CountedPath> replacements; ///< What beats them.
};

/// Settings of RepresentPaths().
struct RepresentOptions
{
    SolverOptions solver{}; ///< The method and its limits; the gap and the start are not used.
    bool improve{false};    ///< After a no, go on until the improved set has weights.
    Weight maxWeight{MAX_WEIGHT}; ///< 63 serves IS-IS's narrow metrics.
};

/// What RepresentPaths() found.
struct Representation
{
    Verdict verdict{Verdict::Undecided}; ///< On the paths that were given.
    Conflict conflict;                   ///< After a no.
    /// After a no: as many paths for each pair, with fewer hops in all and no arc used more. Each
    /// has a volume of 1, unless only a split into fractions was found to be better.
    std::vector<PathFlow> improved;

    /// For the given paths, or with RepresentOptions::improve for the improved ones. They add only
    /// the shortest paths that all valid weights add. Empty if there are none within the limit.
    Weights weights;
    /// A lower bound on the largest of such weights. It is from a linear program in floating point,
    /// and unlike the verdict it is not checked exactly.
    uint32_t leastMaxWeight{0};
    /// The largest weight of the best found, over the limit or not.
    std::optional<Weight> foundMaxWeight{};
    /// Shortest paths of these pairs not asked for; any size, in decimal.
    std::string extraPathCount{"0"};
    std::vector<Path> extraPaths; ///< The first ten of them.
};

/// \throws InputError if there are no paths, or one is broken or has a loop.
Representation RepresentPaths(const Network& network,
                              const std::vector<Path>& paths,
                              const RepresentOptions& options = {});

/// \return whether the conflict proves, in integer arithmetic, that its given paths cannot all be
/// shortest.
bool IsProof(const Network& network, const Conflict& conflict);

/// \return the conflict in words, on several lines.
std::string Explain(const Network& network, const Conflict& conflict);

/// \return the whole answer in words, but for the weights themselves.
std::string Explain(const Network& network, const Representation& representation);

/// \return "representable", "not-representable" or "undecided".
std::string ToString(Verdict verdict);

/// \return "A -> B -> C".
std::string Describe(const Network& network, const Path& path);

/// @}

} // namespace ns3::ospfte

#endif // OSPF_TE_PATHS_H
