// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_BYTES_H
#define OSPF_TE_BYTES_H

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace ns3::ospfte::ospf
{

using Bytes = std::vector<uint8_t>;

/// Reads numbers in network order. Past the end it gives zeros, and remembers that it did.
class ByteReader
{
  public:
    ByteReader(const uint8_t* data, size_t size)
        : m_next(data),
          m_left(size)
    {
    }

    template <typename Number>
    Number Take()
    {
        uint32_t value = 0;
        const uint8_t* const first = m_next;
        const size_t size = Skip(sizeof(Number)) ? sizeof(Number) : 0;
        for (size_t at = 0; at < size; ++at)
        {
            value = value << 8U | first[at];
        }
        return static_cast<Number>(value);
    }

    /// \return false if there are not so many bytes.
    bool Skip(size_t count)
    {
        m_isSound = m_isSound && count <= m_left;
        m_next += m_isSound ? count : m_left;
        m_left -= m_isSound ? count : m_left;
        return m_isSound;
    }

    const uint8_t* GetNext() const
    {
        return m_next;
    }

    size_t GetLeft() const
    {
        return m_left;
    }

    /// \return whether all was read, and no more.
    bool IsDone() const
    {
        return m_isSound && m_left == 0;
    }

    bool IsSound() const
    {
        return m_isSound;
    }

  private:
    const uint8_t* m_next;
    size_t m_left;
    bool m_isSound{true};
};

/// Appends numbers in network order, each as wide as its type.
template <typename... Numbers>
void
Put(Bytes& bytes, Numbers... numbers)
{
    const auto put = [&bytes](auto number) {
        // An IpAddress on the wire is one of IPv4.
        for (size_t byte = std::min(sizeof number, sizeof(uint32_t)); byte-- > 0;)
        {
            bytes.push_back(static_cast<uint8_t>(static_cast<uint32_t>(number) >> (8 * byte)));
        }
    };
    (put(numbers), ...);
}

inline void
Overwrite(Bytes& bytes, size_t at, uint16_t number)
{
    bytes[at] = static_cast<uint8_t>(number >> 8U);
    bytes[at + 1] = static_cast<uint8_t>(number);
}

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_BYTES_H
