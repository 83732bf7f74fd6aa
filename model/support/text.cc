// SPDX-License-Identifier: GPL-2.0-only

#include "text.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <sstream>

namespace ns3::indoorchannel
{

namespace
{

/// Names are compared and shown up to this length.
constexpr std::size_t NAME_LENGTH = 64;

/// ASCII blanks, then the no-break, thin, narrow, zero-width and ideographic spaces in UTF-8.
constexpr std::array<std::string_view, 10> BLANKS{" ",
                                                  "\t",
                                                  "\n",
                                                  "\r",
                                                  "\xC2\xA0",
                                                  "\xE2\x80\x89",
                                                  "\xE2\x80\xAF",
                                                  "\xE2\x80\x8B",
                                                  "\xEF\xBB\xBF",
                                                  "\xE3\x80\x80"};

/// Levenshtein's distance.
std::size_t
EditDistance(const std::string& a, const std::string& b)
{
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a)
    {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j)
        {
            const std::size_t replace = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replace, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

template <typename Stream>
Stream
MakeClassicStream()
{
    Stream stream;
    stream.imbue(std::locale::classic());
    return stream;
}

} // namespace

std::size_t
BlankLength(std::string_view text)
{
    if (text.empty() || (text[0] > ' ' && text[0] <= '~'))
    {
        return 0;
    }
    for (const auto blank : BLANKS)
    {
        if (text.substr(0, blank.size()) == blank)
        {
            return blank.size();
        }
    }
    return 0;
}

std::string
Trim(std::string_view text)
{
    while (const std::size_t length = BlankLength(text))
    {
        text.remove_prefix(length);
    }
    std::size_t end = 0;
    for (std::size_t i = 0; i < text.size();)
    {
        const std::size_t length = BlankLength(text.substr(i));
        i += std::max<std::size_t>(length, 1);
        end = length == 0 ? i : end;
    }
    return std::string(text.substr(0, end));
}

std::string
ToLower(std::string text)
{
    for (char& c : text)
    {
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
    return text;
}

std::string
Join(const std::vector<std::string>& parts, std::string_view separator)
{
    std::string text;
    for (std::size_t i = 0; i < parts.size(); ++i)
    {
        text.append(i == 0 ? "" : separator).append(parts[i]);
    }
    return text;
}

std::vector<std::string>
Split(std::string_view text, char separator)
{
    std::vector<std::string> parts;
    for (std::size_t start = 0; start <= text.size(); start += parts.back().size() + 1)
    {
        parts.emplace_back(text.substr(start, text.find(separator, start) - start));
    }
    return parts;
}

std::string
Quote(std::string_view text)
{
    std::string shown = "\"";
    for (const char c : text)
    {
        const auto byte = static_cast<unsigned char>(c);
        const bool startsCharacter = (byte & 0xC0) != 0x80;
        if (shown.size() > NAME_LENGTH && startsCharacter)
        {
            shown += "...";
            break;
        }
        shown += byte < 0x20 || byte == 0x7F ? '?' : c;
    }
    return shown + '"';
}

std::string
MemberPlace(const std::string& place, const std::string& key)
{
    const std::string quoted = Quote(key);
    const std::string shown = quoted.substr(1, quoted.size() - 2);
    return place.empty() ? shown : place + "." + shown;
}

std::string
ItemPlace(const std::string& place, std::size_t index)
{
    return place + "[" + std::to_string(index) + "]";
}

std::string
NearestName(const std::string& word, const std::vector<std::string>& known)
{
    const std::string typed = ToLower(word.substr(0, NAME_LENGTH));
    std::string nearest;
    std::size_t least = std::string::npos;
    for (const auto& name : known)
    {
        const std::string candidate = ToLower(name.substr(0, NAME_LENGTH));
        // "brick" means "itu-brick", although shorter names are fewer edits away.
        const bool isPart = typed.size() > 2 && candidate.find(typed) != std::string::npos;
        const std::size_t cost = EditDistance(typed, candidate) + (isPart ? 0 : NAME_LENGTH);
        if (cost < least)
        {
            least = cost;
            nearest = name;
        }
    }
    return nearest;
}

std::string
SuggestName(const std::string& word, const std::vector<std::string>& known)
{
    return known.empty() ? "" : "; the nearest known name is " + Quote(NearestName(word, known));
}

std::optional<double>
ParseNumber(std::string_view text)
{
    std::string digits = Trim(text);
    constexpr std::string_view minusSign = "\xE2\x88\x92";
    if (digits.compare(0, minusSign.size(), minusSign) == 0)
    {
        digits.replace(0, minusSign.size(), 1, '-');
    }
    if (digits.find_first_not_of("0123456789+-.eE") != std::string::npos)
    {
        return std::nullopt;
    }
    thread_local auto stream = MakeClassicStream<std::istringstream>();
    stream.clear();
    stream.str(digits);
    double value = 0;
    if (stream >> value && stream.eof() && std::isfinite(value))
    {
        return value;
    }
    return std::nullopt;
}

bool
CouldBeThousands(std::string_view text, char separator)
{
    std::string digits = Trim(text);
    digits.erase(0, digits.find_first_of("0123456789"));
    const std::size_t at = digits.find_first_not_of("0123456789");
    return at <= 3 && digits[0] != '0' && digits[at] == separator && digits.size() == at + 4 &&
           digits.find_first_not_of("0123456789", at + 1) == std::string::npos;
}

std::string
FormatNumber(double value, int digits)
{
    thread_local auto stream = MakeClassicStream<std::ostringstream>();
    stream.str("");
    stream.precision(digits);
    stream << value + 0.0; // the sum turns -0 into 0
    return stream.str();
}

std::string
FormatExactly(double value)
{
    for (const int digits : {15, 16})
    {
        if (std::string text = FormatNumber(value, digits); ParseNumber(text) == value)
        {
            return text;
        }
    }
    return FormatNumber(value, 17);
}

} // namespace ns3::indoorchannel
