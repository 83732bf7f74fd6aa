// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TEXT_H
#define INDOOR_CHANNEL_TEXT_H

// Words and numbers as people type them, and as messages show them. The locale is ignored.

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::indoorchannel
{

/// Receives a warning about input that is doubtful but still usable.
using Warn = std::function<void(const std::string&)>;

/// \return the bytes of the blank that the UTF-8 text starts with, no-break spaces included, or 0
std::size_t BlankLength(std::string_view text);

/// \return the text without blanks at either end
std::string Trim(std::string_view text);

/// \return the text with its ASCII letters in lower case
std::string ToLower(std::string text);

/// \return the parts, with the separator between them
std::string Join(const std::vector<std::string>& parts, std::string_view separator);

/// \return the parts of the text between separators
std::vector<std::string> Split(std::string_view text, char separator);

/// \return the text in quotes for a message, shortened, and with no control characters
std::string Quote(std::string_view text);

/// \return the place of an object's member in a description, such as "storeys[0].height"
std::string MemberPlace(const std::string& place, const std::string& key);

/// \return the place of a list's element in a description, such as "storeys[0]"
std::string ItemPlace(const std::string& place, std::size_t index);

/// \return the known name that is spelled most like the word, or "" if none is known
std::string NearestName(const std::string& word, const std::vector<std::string>& known);

/// \return `; the nearest known name is "x"`, or "" if none is known
std::string SuggestName(const std::string& word, const std::vector<std::string>& known);

/// \return the value, if the whole text is a finite number whose decimal mark is a point
std::optional<double> ParseNumber(std::string_view text);

/// \return whether the separator could be grouping thousands in the text, as in 1,234
bool CouldBeThousands(std::string_view text, char separator);

/// \return the value with at most that many significant digits
std::string FormatNumber(double value, int digits = 6);

/// \return the value with no more digits than it needs to read back unchanged
std::string FormatExactly(double value);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_TEXT_H
