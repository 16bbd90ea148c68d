// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_BLOCKING_H
#define OSPF_TE_BLOCKING_H

#include <cstdint>
#include <iosfwd>

namespace ns3::ospfte
{

/// \addtogroup ospf-te-calls
/// @{

/// A measured share of blocked calls.
struct Blocking
{
    uint64_t offered{0}; ///< Calls counted, after the warm-up.
    uint64_t blocked{0}; ///< Those that were refused.
    double ratio{0};     ///< blocked / offered; 0 with no calls.
    /// The true blocking is within this of the ratio in about 95% of runs, and in more with few or
    /// no calls blocked. That holds for runs of some 50 holding times or more.
    double ci95{0};
};

/// Prints "0.031 ± 0.002".
std::ostream& operator<<(std::ostream& stream, const Blocking& blocking);

/// \return the factor of Student's t for a 95% interval from so many samples, at least 2.
double StudentFactor(uint64_t samples);

/// @}

} // namespace ns3::ospfte

#endif // OSPF_TE_BLOCKING_H
