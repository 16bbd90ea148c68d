// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_WEB_SERVER_H
#define OSPF_TE_WEB_SERVER_H

#include <cstdint>
#include <functional>
#include <memory>
#include <string>

namespace ns3::ospfte::cli
{

/**
 * Serves one page, and its questions, to the one user who has its link.
 *
 * It listens on the loopback address. A request must have the link's token, must name that address
 * as its Host, and must come from no other Origin. It is answered from memory: the server knows no
 * files.
 */
class WebServer
{
  public:
    /// Takes a question's name and its JSON, and returns JSON. Calls come one at a time, from the
    /// server's thread. What it throws is sent as the reason for a refusal.
    using Answerer =
        std::function<std::string(const std::string& question, const std::string& body)>;

    /// \param port 0 for any that is free \param largestBody in bytes
    /// \throws InputError if it cannot listen.
    WebServer(uint16_t port, size_t largestBody, std::string page, Answerer answer);
    ~WebServer();
    WebServer(const WebServer&) = delete;
    WebServer& operator=(const WebServer&) = delete;

    std::string GetLink() const;

    /// \return a link that leads to that one, once. It is for a browser's command line, which other
    /// users can read.
    std::string GetOneTimeLink() const;

  private:
    class Site;

    std::unique_ptr<Site> m_site;
};

} // namespace ns3::ospfte::cli

#endif // OSPF_TE_WEB_SERVER_H
