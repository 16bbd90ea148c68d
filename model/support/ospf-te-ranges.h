// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_RANGES_H
#define OSPF_TE_RANGES_H

#include <boost/algorithm/cxx11/all_of.hpp>
#include <boost/algorithm/cxx11/any_of.hpp>
#include <boost/algorithm/cxx11/none_of.hpp>
#include <boost/range/algorithm/count.hpp>
#include <boost/range/algorithm/count_if.hpp>
#include <boost/range/algorithm/find.hpp>
#include <boost/range/algorithm/find_if.hpp>
#include <boost/range/algorithm/max_element.hpp>
#include <boost/range/algorithm/min_element.hpp>
#include <boost/range/algorithm/sort.hpp>
#include <boost/range/algorithm/stable_sort.hpp>
#include <boost/range/algorithm_ext/erase.hpp>
#include <boost/range/numeric.hpp>
#include <functional>
#include <vector>

namespace ns3::ospfte
{

// Algorithms on whole ranges, which the standard has only from C++20 on.

using boost::algorithm::all_of;
using boost::algorithm::any_of;
using boost::algorithm::none_of;

/// \return what a function, or a pointer to a member, gives for each item.
template <typename Value, typename Range, typename Get>
std::vector<Value>
Collect(const Range& items, Get get)
{
    std::vector<Value> values;
    for (const auto& item : items)
    {
        values.push_back(std::invoke(get, item));
    }
    return values;
}

/// \return the sum of those, in the items' order.
template <typename Value, typename Range, typename Get>
Value
Sum(const Range& items, Get get)
{
    Value sum = 0;
    for (const auto& item : items)
    {
        sum += std::invoke(get, item);
    }
    return sum;
}

} // namespace ns3::ospfte

#endif // OSPF_TE_RANGES_H
