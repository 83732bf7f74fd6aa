// SPDX-License-Identifier: GPL-2.0-only

#include "svg.h"

#include "../../model/support/text.h"

#include <boost/locale/encoding_utf.hpp>
#include <cmath>

namespace ns3::indoorchannel
{

namespace
{

// Bytes that are not UTF-8 are skipped.
using boost::locale::conv::utf_to_utf;

std::string
FormatPixels(double value)
{
    return FormatNumber(std::round(value * 100) / 100, 12);
}

} // namespace

SvgAttribute::SvgAttribute(const std::string& name, const std::string& value)
    : markup(" " + name + "=\"" + EscapeXml(value) + '"')
{
}

SvgAttribute::SvgAttribute(const std::string& name, double value)
    : SvgAttribute(name, FormatPixels(value))
{
}

std::string
SvgElement(const std::string& tag,
           const std::vector<SvgAttribute>& attributes,
           const std::string& markup)
{
    std::string element = "<" + tag;
    for (const auto& attribute : attributes)
    {
        element += attribute.markup;
    }
    return element + (markup.empty() ? "/>\n" : ">" + markup + "</" + tag + ">\n");
}

std::string
EscapeXml(const std::string& text)
{
    std::u32string safe;
    for (const char32_t c : utf_to_utf<char32_t>(text))
    {
        switch (c)
        {
        case '&':
            safe += U"&amp;";
            break;
        case '<':
            safe += U"&lt;";
            break;
        case '>':
            safe += U"&gt;";
            break;
        case '"':
            safe += U"&quot;";
            break;
        case '\t':
        case '\n':
            safe += U' ';
            break;
        default:
            safe += c < 0x20 || c == 0xFFFE || c == 0xFFFF ? U'?' : c;
        }
    }
    return utf_to_utf<char>(safe);
}

std::string
SvgPair(double x, double y)
{
    return FormatPixels(x) + " " + FormatPixels(y);
}

std::string
Shorten(const std::string& text, std::size_t length)
{
    const auto characters = utf_to_utf<char32_t>(text);
    return characters.size() <= length ? text
                                       : utf_to_utf<char>(characters.substr(0, length - 3)) + "...";
}

double
EstimateWidth(const std::string& text)
{
    double width = 0;
    for (const char32_t c : utf_to_utf<char32_t>(text))
    {
        const bool isEastAsian = c >= 0x2E80;
        width += isEastAsian ? 1 : 0.58;
    }
    return width;
}

} // namespace ns3::indoorchannel
