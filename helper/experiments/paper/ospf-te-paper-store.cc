// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-paper-store.h"

#include "../../../model/lp/ospf-te-linear-program.h"
#include "../../../model/support/ospf-te-checks.h"

#include "ns3/ospf-te-io.h"
#include "ns3/rng-seed-manager.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <sys/file.h>
#include <unistd.h>

namespace ns3::ospfte
{

// NOLINTNEXTLINE(readability-identifier-naming): the library's names
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(PaperMeasurement,
                                   method,
                                   iterations,
                                   weights,
                                   seconds,
                                   bound,
                                   pivots,
                                   blocking,
                                   ci95)

// NOLINTNEXTLINE(readability-identifier-naming): the library's names
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Share, target, arc, share)

namespace
{

namespace fs = std::filesystem;
using Json = nlohmann::json;

/// A lock on a file, which the system lifts when its holder ends. Where the file system has no
/// locks, everyone holds it: rounds are reproducible, so doing one twice only wastes time.
class FileLock
{
  public:
    FileLock(const std::string& path, bool wait)
        : m_file(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666)),
          m_isHeld(flock(m_file, LOCK_EX | (wait ? 0 : LOCK_NB)) == 0 || errno != EWOULDBLOCK)
    {
    }

    ~FileLock()
    {
        close(m_file);
    }

    FileLock(const FileLock&) = delete;
    FileLock& operator=(const FileLock&) = delete;

    bool IsHeld() const
    {
        return m_isHeld;
    }

  private:
    int m_file;
    bool m_isHeld;
};

Json
Parameters(const PaperOptions& options)
{
    return {{"nodes", options.network.nodes},
            {"arcs", options.network.arcs},
            {"demands", options.network.demands},
            {"min-capacity", options.network.leastCapacity},
            {"max-capacity", options.network.mostCapacity},
            {"rounds", options.rounds},
            {"load", options.load},
            {"admission", ToString(options.admission)},
            {"calls", options.calls},
            {"moves", options.moves},
            {"RngSeed", RngSeedManager::GetSeed()},
            {"RngRun", RngSeedManager::GetRun()}};
}

Json
Versions()
{
    // ns-3 tells its version only if built to, but its libraries carry it in their names.
    Dl_info library{};
    std::error_code ignored;
    const bool found = dladdr(reinterpret_cast<void*>(&RngSeedManager::GetRun), &library) != 0;
    return {{"ospf-te", VERSION},
            {"ns-3", found ? fs::canonical(library.dli_fname, ignored).filename().string() : ""},
            {"simplex", LinearProgram::GetSolverName()},
            {"compiler", __VERSION__}};
}

template <typename Reader>
auto
ReadSaved(const std::string& path, Reader read)
{
    try
    {
        const Json saved = Json::parse(LoadFile(path).bytes);
        if (saved.at("format") != 1 && saved.at("format") != PAPER_FORMAT)
        {
            throw InputError(Printable(path) + ": format " + saved.at("format").dump() +
                             " is not known to this release of ospf-te; use a newer one");
        }
        return read(saved);
    }
    catch (const Json::exception&)
    {
        throw InputError(Printable(path) + ": the file is damaged; move it away and run again");
    }
}

void
RequireSameRun(const std::string& folder, const Json& saved, const Json& wanted)
{
    for (const auto& parameter : wanted.items())
    {
        const Json& before = saved.at(parameter.key());
        // More rounds extend a run, and lose nothing.
        if (parameter.key() == "rounds" ? before > parameter.value() : before != parameter.value())
        {
            throw InputError(Printable(folder) + " holds a run with --" + parameter.key() + "=" +
                             before.dump() + ", not " + parameter.value().dump() +
                             "; give another --output");
        }
    }
}

} // namespace

PaperStore::PaperStore(const PaperOptions& options, const Output& output)
    : m_options(options),
      m_folder(output.folder)
{
    PrepareOutput(output);
    const std::string path = m_folder + "/parameters.json";
    const FileLock lock(m_folder + "/.lock", true);
    const Json wanted = Parameters(options);
    if (fs::exists(path))
    {
        const bool isSame = ReadSaved(path, [&](const Json& saved) {
            m_format = saved.at("format");
            RequireSameRun(m_folder, saved.at("parameters"), wanted);
            return saved.at("parameters") == wanted;
        });
        if (isSame)
        {
            return;
        }
    }
    else if (fs::exists(m_folder + "/report.html") || fs::exists(m_folder + "/rounds"))
    {
        throw InputError(Printable(m_folder) + " holds other results; give another --output");
    }
    SaveFile(path,
             Json{{"format", m_format}, {"parameters", wanted}, {"versions", Versions()}}.dump(2) +
                 '\n');
}

std::string
PaperStore::GetPath(uint32_t round) const
{
    return m_folder + "/rounds/" + std::to_string(round) + ".json";
}

bool
PaperStore::Has(uint32_t round) const
{
    return fs::exists(GetPath(round));
}

PaperRound
PaperStore::Load(uint32_t round) const
{
    return ReadSaved(GetPath(round), [](const Json& saved) {
        PaperRound rows;
        for (const Json& row : saved.at("measurements"))
        {
            rows.push_back(row.get<PaperMeasurement>());
            rows.back().shares = row.value("shares", Shares());
        }
        return rows;
    });
}

bool
PaperStore::Complete(uint32_t round, Patience patience) const
{
    if (Has(round))
    {
        return false;
    }
    PrepareOutput({m_folder + "/rounds"});
    const std::string lockPath = GetPath(round) + ".lock";
    const FileLock lock(lockPath, patience == Patience::Wait);
    const bool isOurs = lock.IsHeld() && !Has(round);
    if (isOurs)
    {
        Json rows = Json::array();
        for (const PaperMeasurement& row : RunPaperRound(m_options, round, m_format))
        {
            rows.push_back(row);
            if (!row.shares.empty())
            {
                rows.back()["shares"] = row.shares;
            }
        }
        SaveFile(GetPath(round),
                 Json{{"format", m_format}, {"ospf-te", VERSION}, {"measurements", rows}}.dump() +
                     '\n');
    }
    if (lock.IsHeld())
    {
        unlink(lockPath.c_str());
    }
    return isOurs;
}

} // namespace ns3::ospfte
