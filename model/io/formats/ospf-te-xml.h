// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_XML_H
#define OSPF_TE_XML_H

#include "../ospf-te-input.h"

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
        m_document.find_node([this](pugi::xml_node node) {
            uint64_t depth = 0;
            for (node = Mark(node).parent(); node != m_document; node = node.parent())
            {
                RequireAtMost(++depth, MOST_NESTING, "levels of nesting");
            }
            return false;
        });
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
    Input& m_input;
    pugi::xml_document m_document;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_XML_H
