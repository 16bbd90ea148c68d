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
#include <boost/range/irange.hpp>
#include <boost/range/numeric.hpp>
#include <functional>
#include <vector>

namespace ns3::ospfte
{

// Algorithms on whole ranges, which the standard has only from C++20 on.

using boost::irange;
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

/// \return the highest of those, and at least 0.
template <typename Range, typename Get>
double
Highest(const Range& items, Get get)
{
    return boost::accumulate(items, 0.0, [&](double highest, const auto& item) {
        return std::max<double>(highest, std::invoke(get, item));
    });
}

/// \return the items that pass a test, in their order.
template <typename Range, typename Test>
auto
Select(const Range& items, Test test)
{
    std::vector<typename boost::range_value<Range>::type> selected;
    std::copy_if(std::begin(items), std::end(items), std::back_inserter(selected), test);
    return selected;
}

/// \return the numbers below a count, by rising key. Those with equal keys keep their order.
template <typename GetKey>
std::vector<uint32_t>
OrderBy(size_t count, GetKey getKey)
{
    auto order = boost::copy_range<std::vector<uint32_t>>(irange(count));
    boost::stable_sort(order,
                       [&](uint32_t one, uint32_t other) { return getKey(one) < getKey(other); });
    return order;
}

/// \return the middle value, or the upper of two.
template <typename Value>
Value
Median(std::vector<Value> values)
{
    const auto median = values.begin() + static_cast<ptrdiff_t>(values.size() / 2);
    std::nth_element(values.begin(), median, values.end());
    return *median;
}

} // namespace ns3::ospfte

#endif // OSPF_TE_RANGES_H
