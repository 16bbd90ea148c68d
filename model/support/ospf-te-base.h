// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_BASE_H
#define OSPF_TE_BASE_H

#include <functional>
#include <stdexcept>
#include <string>

/**
 * \defgroup ospf-te OSPF traffic engineering
 * Link weights by Lagrangian relaxation, installed in simulated routers.
 *
 * \defgroup ospf-te-helpers Helpers
 * \ingroup ospf-te
 * \defgroup ospf-te-routers Routers
 * \ingroup ospf-te
 * \defgroup ospf-te-calls Calls
 * \ingroup ospf-te
 * \defgroup ospf-te-networks Networks, flows and files
 * \ingroup ospf-te
 * \defgroup ospf-te-solvers Solvers and instances
 * \ingroup ospf-te
 * \defgroup ospf-te-weights Weights
 * \ingroup ospf-te
 * \defgroup ospf-te-experiments Experiments and reports
 * \ingroup ospf-te
 */

namespace ns3::ospfte
{

/// \addtogroup ospf-te-networks
/// @{

constexpr const char* VERSION = "0.3.0"; ///< Of this module.

/// What the library throws at bad input or misuse. The message names the cause.
class InputError : public std::runtime_error
{
  public:
    using std::runtime_error::runtime_error;
};

/// Takes remarks for the user: a default that was applied, a method that was left out.
using NoteSink = std::function<void(const std::string&)>;

/// @}

} // namespace ns3::ospfte

#endif // OSPF_TE_BASE_H
