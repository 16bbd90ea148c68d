// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PAPER_STORE_H
#define OSPF_TE_PAPER_STORE_H

#include "ospf-te-paper-round.h"

namespace ns3::ospfte
{

/// The folder of a run: its parameters, and a file for each finished round.
class PaperStore
{
  public:
    /// Opens or starts the run. \throws InputError if the folder holds anything else's results.
    PaperStore(const PaperOptions& options, const Output& output);

    int GetFormat() const
    {
        return m_format;
    }

    bool Has(uint32_t round) const;
    PaperRound Load(uint32_t round) const;

    enum class Patience
    {
        Skip,
        Wait
    };

    /// Runs and saves the round, unless it is done or another process is at it. A process that
    /// dies lets go of its round. \return whether this call ran it.
    bool Complete(uint32_t round, Patience patience) const;

  private:
    std::string GetPath(uint32_t round) const;

    const PaperOptions& m_options;
    std::string m_folder;
    int m_format{PAPER_FORMAT}; ///< A run goes on in the format that it began in.
};

} // namespace ns3::ospfte

#endif // OSPF_TE_PAPER_STORE_H
