// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PAPER_STORE_H
#define OSPF_TE_PAPER_STORE_H

#include "ospf-te-paper-round.h"
#include "ospf-te-worker-processes.h"

namespace ns3::ospfte
{

/// Runs a round. \return the text of its file, as one line.
std::string ComputeRoundFile(const PaperOptions& options, Assignment work, uint32_t rank);

/// The folder of a run: its parameters, and a file for each finished round. Files appear whole,
/// and rounds are reproducible, so several processes need no locks in it.
class PaperStore
{
  public:
    /// Opens or starts the run. \throws InputError if the folder holds anything else's results.
    PaperStore(const PaperOptions& options, const Output& output);

    int GetFormat() const
    {
        return m_format;
    }

    uint32_t GetRounds() const
    {
        return m_options.rounds;
    }

    bool Has(uint32_t round) const;
    std::vector<uint32_t> ListMissing() const;
    std::vector<PaperRound> LoadRounds() const;

    /// \param text from ComputeRoundFile()
    /// \return false if the round was there already
    /// \throws InputError if it was computed with other parameters
    bool Save(const std::string& text) const;

    /// Tells the other ranks of a launch that rank 0 uses this folder.
    void MarkLed(const std::string& launch) const;
    bool IsLed(const std::string& launch) const;

  private:
    std::string GetPath(uint32_t round) const;

    const PaperOptions& m_options;
    std::string m_folder;
    int m_format{PAPER_FORMAT}; ///< A run goes on in the format that it began in.
    std::string m_firstSimplex; ///< For rounds of release 0.1.0, which do not name theirs.
};

} // namespace ns3::ospfte

#endif // OSPF_TE_PAPER_STORE_H
