// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-blocking.h"

#include "../support/ospf-te-checks.h"

#include <boost/math/distributions/students_t.hpp>

namespace ns3::ospfte
{

std::ostream&
operator<<(std::ostream& stream, const Blocking& blocking)
{
    // Two digits of the interval are all that mean anything.
    const int decimals =
        blocking.ci95 > 0
            ? std::clamp(1 - static_cast<int>(std::floor(std::log10(blocking.ci95))), 2, 9)
            : 2;
    return stream << FormatFixed(blocking.ratio, decimals) + " ± " +
                         FormatFixed(blocking.ci95, decimals);
}

double
StudentFactor(uint64_t samples)
{
    if (samples < 2)
    {
        throw InputError("an interval needs at least 2 samples");
    }
    return boost::math::quantile(boost::math::students_t(static_cast<double>(samples - 1)), 0.975);
}

} // namespace ns3::ospfte
