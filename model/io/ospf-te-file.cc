// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-input.h"

#include <array>
#include <cstdio>
#include <fcntl.h>
#include <filesystem>
#include <memory>
#include <random>
#include <unistd.h>

namespace ns3::ospfte
{

namespace
{

namespace fs = std::filesystem;

using Stream = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

std::error_code
LastError()
{
    return {errno, std::generic_category()};
}

std::error_code
WriteAll(const fs::path& path, const char* mode, std::string_view content, bool toDisk)
{
    const Stream stream(std::fopen(path.c_str(), mode), std::fclose);
    const bool written =
        stream && std::fwrite(content.data(), 1, content.size(), stream.get()) == content.size() &&
        std::fflush(stream.get()) == 0 && (!toDisk || fsync(fileno(stream.get())) == 0);
    return written ? std::error_code() : LastError();
}

std::error_code
Replace(const fs::path& path, std::string_view content)
{
    std::error_code error;
    const fs::file_status status = fs::status(path, error);
    if (fs::exists(status) && !fs::is_regular_file(status))
    {
        return WriteAll(path, "w", content, false); // Renaming would replace a pipe or a device.
    }
    const fs::path target =
        fs::weakly_canonical(fs::absolute(path), error); // Keeps a symbolic link.
    if (!error)
    {
        fs::create_directories(target.parent_path(), error);
    }
    if (error)
    {
        return error;
    }
    const fs::path draft =
        target.parent_path() / (".ospf-te-" + std::to_string(std::random_device()()) + ".part");
    error = WriteAll(draft, "wx", content, true);
    if (!error && fs::exists(status))
    {
        fs::permissions(draft, status.permissions(), error);
    }
    if (!error)
    {
        fs::rename(draft, target, error);
    }
    std::error_code ignored;
    fs::remove(draft, ignored);
    return error;
}

} // namespace

File
LoadFile(const std::string& path)
{
    const auto refuse = [&](const std::string& cause) {
        return InputError(Printable(path) + ": " + cause);
    };
    const auto requireSize = [&](uint64_t size) {
        if (size > MOST_FILE_BYTES)
        {
            throw refuse("the file is above the limit of " +
                         std::to_string(MOST_FILE_BYTES >> 20U) + " MiB");
        }
    };
    const Stream stream(std::fopen(path.c_str(), "rb"), std::fclose);
    if (!stream)
    {
        throw refuse("cannot open: " + LastError().message());
    }
    File file{path, {}};
    std::error_code sizeless;
    if (const uint64_t size = fs::file_size(path, sizeless); !sizeless)
    {
        requireSize(size);
        file.bytes.reserve(size);
    }
    std::array<char, 65536> buffer{};
    while (const size_t count = std::fread(buffer.data(), 1, buffer.size(), stream.get()))
    {
        requireSize(file.bytes.size() + count);
        file.bytes.append(buffer.data(), count);
    }
    if (std::ferror(stream.get()) != 0)
    {
        throw refuse("cannot read: " + LastError().message());
    }
    return file;
}

void
SaveFile(const std::string& path, std::string_view content)
{
    if (const std::error_code error = Replace(path, content))
    {
        throw InputError(Printable(path) + ": cannot write: " + error.message());
    }
}

} // namespace ns3::ospfte
