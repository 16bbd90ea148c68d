// SPDX-License-Identifier: GPL-2.0-or-later

#include "ticker.h"

#include <iostream>
#include <unistd.h>
#include <utility>

namespace ns3::ospfte::cli
{

namespace
{

constexpr const char* ERASE_LINE = "\r\033[K";

std::mutex g_terminal;
bool g_isShowing = false;

} // namespace

Ticker::Ticker(std::string work)
    : m_work(std::move(work))
{
    if (isatty(STDERR_FILENO) == 1)
    {
        m_thread = std::thread(&Ticker::Tick, this);
    }
}

Ticker::~Ticker()
{
    {
        const std::lock_guard lock(g_terminal);
        m_isDone = true;
    }
    m_done.notify_all();
    if (m_thread.joinable())
    {
        m_thread.join();
    }
    Print("");
}

void
Ticker::SetWork(std::string work)
{
    const std::lock_guard lock(g_terminal);
    m_work = std::move(work);
}

void
Ticker::Print(const std::string& text)
{
    const std::lock_guard lock(g_terminal);
    std::cerr << (std::exchange(g_isShowing, false) ? ERASE_LINE : "") + text;
}

void
Ticker::Tick()
{
    const auto start = std::chrono::steady_clock::now();
    std::unique_lock lock(g_terminal);
    std::chrono::seconds passed(2);
    while (!m_done.wait_until(lock, start + passed, [this] { return m_isDone; }))
    {
        std::cerr << ERASE_LINE + m_work + ", " + std::to_string(passed.count()) + " s";
        g_isShowing = true;
        ++passed;
    }
}

} // namespace ns3::ospfte::cli
