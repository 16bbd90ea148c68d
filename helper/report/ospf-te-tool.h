// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_TOOL_H
#define OSPF_TE_TOOL_H

#include <optional>
#include <string>
#include <vector>

namespace ns3::ospfte
{

/// Runs a program from the PATH, with no shell in between, and feeds it the input.
/// \return what it prints; nothing if it is missing or fails.
std::optional<std::string> RunTool(std::vector<std::string> command, const std::string& input);

} // namespace ns3::ospfte

#endif // OSPF_TE_TOOL_H
