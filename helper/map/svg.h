// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SVG_H
#define INDOOR_CHANNEL_SVG_H

#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/// One attribute of an SVG element.
struct SvgAttribute
{
    /// A text value, which is escaped.
    SvgAttribute(const std::string& name, const std::string& value);

    /// A number of pixels.
    SvgAttribute(const std::string& name, double value);

    std::string markup; //!< with a space before it
};

/// \return the element, round markup that is already safe
std::string SvgElement(const std::string& tag,
                       const std::vector<SvgAttribute>& attributes,
                       const std::string& markup = "");

/// \return any bytes as XML text; what XML cannot hold becomes a question mark
std::string EscapeXml(const std::string& text);

/// \return two numbers of pixels, as paths and transforms take them
std::string SvgPair(double x, double y);

/// \return the text, cut to that many characters
std::string Shorten(const std::string& text, std::size_t length);

/// \return roughly how many font sizes wide the text is
double EstimateWidth(const std::string& text);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_SVG_H
