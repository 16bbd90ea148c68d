// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_INPUT_H
#define OSPF_TE_INPUT_H

#include "../support/ospf-te-checks.h"
#include "text/ospf-te-text.h"

#include "ns3/ospf-te-io.h"

#include <algorithm>

namespace ns3::ospfte
{

// What the readers refuse, each far above real use. doc/formats.md lists them.
constexpr uint64_t MOST_FILE_BYTES = uint64_t{256} << 20U;
constexpr uint64_t MOST_NODES = 1'000'000;
constexpr uint64_t MOST_ARCS = 10'000'000;
constexpr uint64_t MOST_DEMANDS = 20'000'000;
constexpr uint64_t MOST_NESTING = 64;

inline void
RequireAtMost(uint64_t count, uint64_t limit, const char* what)
{
    if (count > limit)
    {
        throw InputError(std::to_string(count) + " " + what + " are above the limit of " +
                         std::to_string(limit));
    }
}

/// \return the note for a default. \throws InputError if the user allows none.
std::string WordDefault(bool isStrict, const std::string& finding, const std::string& remedy);

/// A file being read: its text as UTF-8 with "\n" line ends, and the place that errors name.
/// Readers mark where they are and throw the bare cause; Read() adds "file:line".
class Input
{
  public:
    template <typename Reader>
    static auto Read(const File& file, const ReadOptions& options, Reader reader)
    {
        Input input(file.name, options);
        try
        {
            input.Decode(file.bytes);
            return reader(input);
        }
        catch (const PlacedError&)
        {
            throw;
        }
        catch (const InputError& error)
        {
            throw PlacedError(input.GetPlace() + ": " + error.what());
        }
    }

    std::string_view GetText() const
    {
        return m_text;
    }

    /// \return the text up to the mark.
    std::string_view GetTextAbove() const
    {
        return GetText().substr(0, m_offset);
    }

    const ReadOptions& GetOptions() const
    {
        return m_options;
    }

    size_t GetOffset() const
    {
        return m_offset;
    }

    void MarkOffset(size_t offset)
    {
        m_offset = offset;
    }

    /// \param piece a part of GetText() \return the piece
    std::string_view Mark(std::string_view piece)
    {
        m_offset = static_cast<size_t>(piece.data() - m_text.data());
        return piece;
    }

    void Note(const std::string& note) const
    {
        Tell(m_options.onNote, Printable(m_name) + ": " + note);
    }

    /// Says what is done about a finding, or refuses the file if the options are strict.
    void ApplyDefault(const std::string& finding, const std::string& remedy) const
    {
        Note(WordDefault(m_options.strict, finding, remedy));
    }

    /// The same for a finding at this offset, whose line the note names.
    void ApplyDefaultAt(size_t offset, const std::string& finding, const std::string& remedy);

    const std::string& GetName() const
    {
        return m_name;
    }

    /// \return "file:line" of the mark.
    std::string GetPlace() const;

  private:
    /// Names its place already, which may be in a second file.
    struct PlacedError : InputError
    {
        using InputError::InputError;
    };

    Input(std::string name, const ReadOptions& options)
        : m_name(std::move(name)),
          m_options(options)
    {
    }

    void Decode(std::string_view bytes);

    std::string m_name;
    const ReadOptions& m_options;
    std::string m_text;
    size_t m_offset{0};
};

/// Counts the times that one kind of default is needed, to speak of it once.
class Tally
{
  public:
    explicit Tally(Input& input)
        : m_input(&input)
    {
    }

    /// Counts one at the input's mark.
    void Add()
    {
        Add(m_input->GetOffset());
    }

    void Add(size_t offset)
    {
        m_firstOffset = m_count++ == 0 ? offset : std::min(offset, m_firstOffset);
    }

    uint64_t GetCount() const
    {
        return m_count;
    }

    /// Applies the default, if it was needed, to "N <noun>s <finding>".
    void Report(std::string_view noun, const std::string& finding, const std::string& remedy) const;

  private:
    Input* m_input;
    uint64_t m_count{0};
    size_t m_firstOffset{0};
};

} // namespace ns3::ospfte

#endif // OSPF_TE_INPUT_H
