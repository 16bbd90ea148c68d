// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_XML_H
#define OSPF_TE_XML_H

#include "../ospf-te-input.h"
#include "../ospf-te-limits.h"

#include <pugixml.hpp>

namespace ns3::ospfte
{

/// A parsed XML file. pugixml expands no custom entities and opens no other file.
class XmlFile
{
  public:
    XmlFile(Input& input, std::string_view rootName)
        : m_input(input)
    {
        const pugi::xml_parse_result result = m_document.load_buffer(input.GetText().data(),
                                                                     input.GetText().size(),
                                                                     pugi::parse_default,
                                                                     pugi::encoding_utf8);
        if (!result)
        {
            input.MarkOffset(static_cast<size_t>(result.offset));
            throw InputError(std::string("broken or cut-off XML: ") + result.description());
        }
        DepthCheck check(*this);
        m_document.traverse(check);
        if (Mark(GetRoot()).name() != rootName)
        {
            throw InputError("expected the XML element " + Quote(rootName) + ", not " +
                             Quote(GetRoot().name()));
        }
    }

    pugi::xml_node GetRoot() const
    {
        return m_document.document_element();
    }

    pugi::xml_node Mark(pugi::xml_node node)
    {
        m_input.MarkOffset(static_cast<size_t>(std::max<ptrdiff_t>(0, node.offset_debug())));
        return node;
    }

  private:
    class DepthCheck : public pugi::xml_tree_walker
    {
      public:
        explicit DepthCheck(XmlFile& file)
            : m_file(file)
        {
        }

        bool for_each(pugi::xml_node& node) override
        {
            m_file.Mark(node);
            RequireAtMost(static_cast<uint64_t>(depth()), MOST_NESTING, "levels of nesting");
            return true;
        }

      private:
        XmlFile& m_file;
    };

    Input& m_input;
    pugi::xml_document m_document;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_XML_H
