// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_TICKER_H
#define OSPF_TE_TICKER_H

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

namespace ns3::ospfte::cli
{

/// While it lives, and once two seconds have passed, a terminal shows what is being worked on.
class Ticker
{
  public:
    explicit Ticker(std::string work);
    ~Ticker();
    Ticker(const Ticker&) = delete;
    Ticker& operator=(const Ticker&) = delete;

    void SetWork(std::string work);

    /// Writes to standard error, in place of the ticker's line if that is showing.
    static void Print(const std::string& text);

  private:
    void Tick();

    std::string m_work;
    bool m_isDone{false};
    std::condition_variable m_done;
    std::thread m_thread;
};

/// \return what the function returns, with a ticker meanwhile.
template <typename Function>
auto
InView(const std::string& work, const Function& function)
{
    const Ticker ticker(work);
    return function();
}

/// The same for work in stages. The function gets a sink, which it tells of each.
template <typename Function>
auto
InStages(const Function& function)
{
    Ticker ticker("");
    return function([&](const std::string& stage) { ticker.SetWork(stage); });
}

} // namespace ns3::ospfte::cli

#endif // OSPF_TE_TICKER_H
