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

namespace ns3::ospfte
{

// Algorithms on whole ranges, which the standard has only from C++20 on.

using boost::algorithm::all_of;
using boost::algorithm::any_of;
using boost::algorithm::none_of;

} // namespace ns3::ospfte

#endif // OSPF_TE_RANGES_H
