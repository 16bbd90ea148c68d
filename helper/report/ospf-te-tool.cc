// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-tool.h"

#include <array>
#include <cstdio>
#include <fcntl.h>
#include <memory>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

extern char** environ; // NOLINT(readability-redundant-declaration): only some systems declare it

namespace ns3::ospfte
{

std::optional<std::string>
RunTool(std::vector<std::string> command, const std::string& input)
{
    // Unlike pipes, files cannot fill up and leave both sides waiting.
    const auto close = [](std::FILE* stream) { static_cast<void>(std::fclose(stream)); };
    const std::unique_ptr<std::FILE, decltype(close)> in(std::tmpfile(), close);
    const std::unique_ptr<std::FILE, decltype(close)> out(std::tmpfile(), close);
    if (!in || !out || std::fwrite(input.data(), 1, input.size(), in.get()) != input.size() ||
        std::fseek(in.get(), 0, SEEK_SET) != 0)
    {
        return std::nullopt;
    }
    std::vector<char*> arguments;
    for (std::string& word : command)
    {
        arguments.push_back(word.data());
    }
    arguments.push_back(nullptr);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(in.get()), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(out.get()), STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t child = 0;
    const int error =
        posix_spawnp(&child, arguments.front(), &actions, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    int status = 0;
    if (error != 0 || waitpid(child, &status, 0) != child || status != 0 ||
        std::fseek(out.get(), 0, SEEK_SET) != 0)
    {
        return std::nullopt;
    }
    std::string printed;
    std::array<char, 16384> buffer{};
    while (const size_t count = std::fread(buffer.data(), 1, buffer.size(), out.get()))
    {
        printed.append(buffer.data(), count);
    }
    return printed;
}

} // namespace ns3::ospfte
