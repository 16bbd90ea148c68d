// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-worker-processes.h"

#include "../../../model/support/ospf-te-ranges.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utility>

namespace ns3::ospfte
{

namespace
{

/// Repeats a system call that a signal has cut short.
template <typename Call>
auto
Insist(Call call)
{
    auto result = call();
    while (result < 0 && errno == EINTR)
    {
        result = call();
    }
    return result;
}

void
SendAll(int socket, const void* data, size_t size)
{
    ssize_t sent = 0;
    for (size_t done = 0; done < size && sent >= 0; done += static_cast<size_t>(sent))
    {
        sent = Insist([&] {
            return send(socket, static_cast<const char*>(data) + done, size - done, MSG_NOSIGNAL);
        });
    }
}

/// \return nothing if the other end has gone.
std::optional<std::string>
ReceiveLine(int socket)
{
    std::string line;
    std::array<char, 4096> part{};
    while (line.empty() || line.back() != '\n')
    {
        const ssize_t size = Insist([&] { return recv(socket, part.data(), part.size(), 0); });
        if (size <= 0)
        {
            return std::nullopt;
        }
        line.append(part.data(), static_cast<size_t>(size));
    }
    return line;
}

[[noreturn]] void
Serve(int socket, const WorkerProcesses::Compute& compute)
{
    try
    {
        Assignment work{};
        while (Insist([&] { return recv(socket, &work, sizeof(work), MSG_WAITALL); }) ==
               sizeof(work))
        {
            const std::string result = compute(work);
            SendAll(socket, result.data(), result.size());
        }
    }
    catch (...)
    {
        _exit(1);
    }
    _exit(0);
}

} // namespace

WorkerProcesses::WorkerProcesses(uint32_t count, Compute compute)
    : m_compute(std::move(compute))
{
    for (uint32_t child = 0; child < count; ++child)
    {
        Start();
    }
}

WorkerProcesses::~WorkerProcesses()
{
    std::for_each(m_children.begin(), m_children.end(), End);
}

/// If the system refuses, the others do its share.
void
WorkerProcesses::Start()
{
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) != 0)
    {
        return;
    }
    m_children.push_back({fork(), ends[0]});
    if (m_children.back().id == 0)
    {
        // With only the parent at the other ends, all children notice when it dies.
        for (const Child& child : m_children)
        {
            close(child.socket);
        }
        Serve(ends[1], m_compute);
    }
    close(ends[1]);
    if (m_children.back().id < 0)
    {
        close(ends[0]);
        m_children.pop_back();
    }
}

void
WorkerProcesses::End(const Child& child)
{
    close(child.socket);
    kill(child.id, SIGKILL);
    Insist([&] { return waitpid(child.id, nullptr, 0); });
}

void
WorkerProcesses::Drain(RoundSource& source, const std::function<void()>& attend)
{
    bool isDry = false;
    while (!m_children.empty())
    {
        for (Child& child : m_children)
        {
            if (!child.work && !isDry)
            {
                child.work = source.Take();
                isDry = !child.work;
                if (child.work)
                {
                    SendAll(child.socket, &*child.work, sizeof(Assignment));
                }
            }
        }
        if (none_of(m_children, [](const Child& child) { return child.work.has_value(); }))
        {
            return;
        }
        Collect(source);
        attend();
    }
    while (const std::optional<Assignment> work = source.Take())
    {
        source.Deliver(m_compute(*work));
        attend();
    }
}

/// Waits a moment for results.
void
WorkerProcesses::Collect(RoundSource& source)
{
    std::vector<pollfd> sockets;
    for (const Child& child : m_children)
    {
        sockets.push_back({child.work ? child.socket : -1, POLLIN, 0});
    }
    poll(sockets.data(), sockets.size(), 5);
    for (size_t index = sockets.size(); index-- > 0;)
    {
        if (sockets[index].revents != 0)
        {
            const auto child = m_children.begin() + static_cast<ptrdiff_t>(index);
            const Assignment work = std::exchange(child->work, std::nullopt).value();
            const std::optional<std::string> result = ReceiveLine(child->socket);
            if (!result)
            {
                End(*child);
                m_children.erase(child);
            }
            source.Deliver(result ? *result : m_compute(work));
        }
    }
}

} // namespace ns3::ospfte
