// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_UNDO_LOG_H
#define OSPF_TE_UNDO_LOG_H

#include <cstddef>
#include <vector>

namespace ns3::ospfte
{

/// Sets variables, and can give them their old values back.
template <typename Value>
class UndoLog
{
  public:
    void Set(Value& variable, Value value)
    {
        if (m_size == m_entries.size())
        {
            Grow();
        }
        m_entries[m_size++] = {&variable, variable};
        variable = value;
    }

    size_t GetSize() const
    {
        return m_size;
    }

    /// Takes back all but so many changes.
    void Undo(size_t kept)
    {
        for (size_t at = m_size; at > kept; --at)
        {
            *m_entries[at - 1].variable = m_entries[at - 1].before;
        }
        m_size = kept;
    }

    void Commit()
    {
        m_size = 0;
    }

  private:
    struct Entry
    {
        Value* variable;
        Value before;
    };

    /// Kept apart, so that Set() is small enough to be inlined.
    [[gnu::noinline]] void Grow()
    {
        m_entries.resize(2 * m_size + 64);
    }

    std::vector<Entry> m_entries;
    size_t m_size{0};
};

} // namespace ns3::ospfte

#endif // OSPF_TE_UNDO_LOG_H
