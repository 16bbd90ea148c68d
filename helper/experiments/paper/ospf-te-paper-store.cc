// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-paper-store.h"

#include "../../../model/support/ospf-te-checks.h"
#include "../../../model/support/ospf-te-ranges.h"

#include "ns3/ospf-te-io.h"
#include "ns3/rng-seed-manager.h"

#include <dlfcn.h>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <set>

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
            {"simplex", SimplexSolverName()},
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

/// \return the first parameter that differs, as "--load=0.5, not 0.8". More rounds extend a run.
std::optional<std::string>
FindDifference(const Json& found, const Json& wanted)
{
    for (const auto& parameter : wanted.items())
    {
        const Json& other = found.at(parameter.key());
        if (parameter.key() == "rounds" ? other > parameter.value() : other != parameter.value())
        {
            return "--" + parameter.key() + "=" + other.dump() + ", not " +
                   parameter.value().dump();
        }
    }
    return std::nullopt;
}

/// Ranks, or commands that start at once, may have been given different options.
void
RequireOwnRound(const Json& round, const PaperOptions& options)
{
    Json wanted = Parameters(options);
    wanted.erase("rounds");
    if (const std::optional<std::string> difference =
            FindDifference(round.value("parameters", wanted), wanted))
    {
        throw InputError("rank " + round.at("rank").dump() + " computed round " +
                         round.at("round").dump() + " with " + *difference +
                         "; give each run its own --output");
    }
}

} // namespace

std::string
ComputeRoundFile(const PaperOptions& options, Assignment work, uint32_t rank)
{
    Json rows = Json::array();
    for (const PaperMeasurement& row : RunPaperRound(options, work.round, work.format))
    {
        rows.push_back(row);
        if (!row.shares.empty())
        {
            rows.back()["shares"] = row.shares;
        }
    }
    return Json{{"format", work.format},
                {"ospf-te", VERSION},
                {"simplex", SimplexSolverName()},
                {"round", work.round},
                {"rank", rank},
                {"parameters", Parameters(options)},
                {"measurements", rows}}
               .dump() +
           '\n';
}

PaperStore::PaperStore(const PaperOptions& options, const Output& output)
    : m_options(options),
      m_folder(output.folder)
{
    PrepareOutput(output);
    const std::string path = m_folder + "/parameters.json";
    const Json wanted = Parameters(options);
    Json run{{"format", m_format}, {"versions", Versions()}};
    // Looked at first, since another process may be starting the same run just now.
    const bool holdsResults =
        fs::exists(m_folder + "/report.html") || fs::exists(m_folder + "/rounds");
    if (fs::exists(path))
    {
        run = ReadSaved(path, [&](const Json& saved) {
            if (const std::optional<std::string> difference =
                    FindDifference(saved.at("parameters"), wanted))
            {
                throw InputError(Printable(m_folder) + " holds a run with " + *difference +
                                 "; give another --output");
            }
            m_format = saved.at("format");
            m_firstSimplex = saved.at("versions").at("simplex");
            return saved;
        });
    }
    else if (holdsResults)
    {
        throw InputError(Printable(m_folder) + " holds other results; give another --output");
    }
    if (run["parameters"] != wanted)
    {
        run["parameters"] = wanted;
        SaveFile(path, run.dump(2) + '\n');
    }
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

std::vector<uint32_t>
PaperStore::ListMissing() const
{
    // One listing is kinder to a cluster's file system than a question for each round.
    std::set<fs::path> saved;
    std::error_code absent;
    for (const fs::directory_entry& file : fs::directory_iterator(m_folder + "/rounds", absent))
    {
        saved.insert(file.path());
    }
    return Select(irange(1U, m_options.rounds + 1),
                  [&](uint32_t round) { return saved.count(GetPath(round)) == 0; });
}

std::vector<PaperRound>
PaperStore::LoadRounds() const
{
    const auto read = [this](const Json& saved) {
        RequireOwnRound(saved, m_options);
        PaperRound rows;
        for (const Json& row : saved.at("measurements"))
        {
            rows.push_back(row.get<PaperMeasurement>());
            rows.back().shares = row.value("shares", Shares());
            rows.back().madeBy =
                NameBuild(saved.at("ospf-te"), saved.value("simplex", m_firstSimplex));
        }
        return rows;
    };
    return Collect<PaperRound>(irange(m_options.rounds),
                               [&](uint32_t index) { return ReadSaved(GetPath(index + 1), read); });
}

bool
PaperStore::Save(const std::string& text) const
{
    const Json round = Json::parse(text);
    RequireOwnRound(round, m_options);
    const bool isNew = !Has(round.at("round"));
    if (isNew)
    {
        SaveFile(GetPath(round.at("round")), text);
    }
    return isNew;
}

void
PaperStore::MarkLed(const std::string& launch) const
{
    SaveFile(m_folder + "/.launch", launch);
}

bool
PaperStore::IsLed(const std::string& launch) const
{
    return fs::exists(m_folder + "/.launch") && LoadFile(m_folder + "/.launch").bytes == launch;
}

} // namespace ns3::ospfte
