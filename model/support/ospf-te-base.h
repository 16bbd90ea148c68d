// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_BASE_H
#define OSPF_TE_BASE_H

#include <functional>
#include <stdexcept>
#include <string>

namespace ns3::ospfte
{

constexpr const char* VERSION = "0.1.0"; ///< Of this module.

/// What the library throws at bad input or misuse. The message names the cause.
class InputError : public std::runtime_error
{
  public:
    using std::runtime_error::runtime_error;
};

/// Takes remarks for the user: a default that was applied, a method that was left out.
using NoteSink = std::function<void(const std::string&)>;

} // namespace ns3::ospfte

#endif // OSPF_TE_BASE_H
