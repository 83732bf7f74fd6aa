// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_STUDY_TEXT_OPTION_H
#define INDOOR_CHANNEL_STUDY_TEXT_OPTION_H

#include <iostream>
#include <string>

namespace ns3::indoorstudy
{

/// An option's text, such as a path. CommandLine would cut a std::string at its first space.
struct TextOption
{
    std::string text; //!< all of it
};

inline std::istream&
operator>>(std::istream& in, TextOption& option)
{
    return std::getline(in, option.text, '\0');
}

inline std::ostream&
operator<<(std::ostream& out, const TextOption& option)
{
    return out << option.text;
}

} // namespace ns3::indoorstudy

#endif // INDOOR_CHANNEL_STUDY_TEXT_OPTION_H
