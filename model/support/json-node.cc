// SPDX-License-Identifier: GPL-2.0-only

#include "json-node.h"

#include "indoor-channel-error.h"
#include "input-limits.h"
#include "text.h"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

namespace ns3::indoorchannel
{

namespace
{

using Json = nlohmann::json;

[[noreturn]] void
FailAt(std::string_view text, std::size_t offset, const std::string& message)
{
    std::size_t line = 1;
    std::size_t column = 1;
    for (const char c : text.substr(0, offset))
    {
        const bool startsCharacter = (static_cast<unsigned char>(c) & 0xC0) != 0x80;
        line += c == '\n' ? 1 : 0;
        column = c == '\n' ? 1 : column + (startsCharacter ? 1 : 0);
    }
    throw IndoorChannelError("line " + std::to_string(line) + ", column " + std::to_string(column) +
                             ": " + message);
}

/// \return the length of the comment or blank at the offset, or 0
std::size_t
FillerLength(std::string_view text, std::size_t offset)
{
    const std::string_view rest = text.substr(offset);
    if (rest[0] == '#' || rest.substr(0, 2) == "//")
    {
        return std::min(rest.find('\n'), rest.size());
    }
    if (rest.substr(0, 2) == "/*")
    {
        const std::size_t end = rest.find("*/", 2);
        if (end == std::string_view::npos)
        {
            FailAt(text, offset, "this comment is never closed");
        }
        return end + 2;
    }
    return BlankLength(rest);
}

/// \return the length of the string that the text starts with, quotes included
std::size_t
StringLength(std::string_view text)
{
    std::size_t end = 1;
    while (end < text.size() && text[end] != '"')
    {
        end += text[end] == '\\' ? 2 : 1;
    }
    return std::min(end + 1, text.size());
}

/**
 * Blanks what strict JSON forbids, keeping every offset. Refuses what the parser would let pass:
 * deep nesting, and a repeated key, of which it keeps the last in silence.
 */
std::string
MakeStrict(std::string_view text)
{
    const double maxDepth = GetLimit(Limit::NESTING);
    std::string strict(text.size(), ' ');
    std::vector<std::set<std::string_view>> keysByDepth;
    std::string_view last = "[";
    std::size_t trailingComma = std::string::npos;
    for (std::size_t i = 0; i < text.size();)
    {
        if (const std::size_t filler = FillerLength(text, i))
        {
            i += filler;
            continue;
        }
        const char c = text[i];
        if (c == '[' || c == '{')
        {
            keysByDepth.emplace_back();
            if (static_cast<double>(keysByDepth.size()) > maxDepth)
            {
                FailAt(text, i, "brackets are nested beyond " + DescribeLimit(Limit::NESTING));
            }
        }
        else if ((c == ']' || c == '}') && !keysByDepth.empty())
        {
            keysByDepth.pop_back();
            if (trailingComma != std::string::npos)
            {
                strict[trailingComma] = ' ';
            }
        }
        else if (c == ':' && last[0] == '"' && !keysByDepth.empty() &&
                 !keysByDepth.back().insert(last).second)
        {
            const std::string key = Quote(last.substr(1, last.size() - 2));
            FailAt(text, last.data() - text.data(), "the key " + key + " is repeated; remove one");
        }
        trailingComma = c == ',' && last != "[" && last != "{" ? i : std::string::npos;
        last = text.substr(i, c == '"' ? StringLength(text.substr(i)) : 1);
        strict.replace(i, last.size(), last);
        i += last.size();
    }
    return strict;
}

Json
Parse(const std::string& text)
{
    const std::string strict = MakeStrict(text);
    if (strict.find_first_not_of(' ') == std::string::npos)
    {
        throw IndoorChannelError("is empty");
    }
    try
    {
        return Json::parse(strict);
    }
    catch (const Json::parse_error& error)
    {
        // Cut the parser's own position, which is in the blanked text, and its long quotation.
        std::string cause = error.what();
        cause.erase(0, cause.find(": ") + 2);
        cause.erase(std::min(cause.find("; last read"), cause.size()));
        FailAt(text, error.byte - 1, cause);
    }
    catch (const Json::out_of_range& error)
    {
        std::string number = error.what();
        number = number.substr(number.find('\'') + 1);
        number.pop_back();
        FailAt(text, strict.find(number), "the number " + Quote(number) + " is too large");
    }
}

} // namespace

JsonNode::JsonNode(const std::string& text)
    : m_value(std::make_shared<const Json>(Parse(text)))
{
}

JsonNode::JsonNode(const JsonNode& parent, const Json& value, std::string place)
    : m_value(parent.m_value, &value),
      m_place(std::move(place))
{
}

std::string
JsonNode::GetPlace() const
{
    return m_place.empty() ? "top level" : m_place;
}

std::string
JsonNode::At(const std::string& message) const
{
    return GetPlace() + ": " + message;
}

void
JsonNode::Fail(const std::string& message) const
{
    throw IndoorChannelError(At(message));
}

void
JsonNode::Expect(bool isRight, const std::string& kind) const
{
    if (!isRight)
    {
        const std::string found = m_value->is_array() ? "a list"
                                  : IsObject()        ? "an object"
                                  : IsText()          ? Quote(m_value->get<std::string>())
                                                      : m_value->dump();
        Fail("must be " + kind + ", not " + found);
    }
}

bool
JsonNode::IsObject() const
{
    return m_value->is_object();
}

bool
JsonNode::IsText() const
{
    return m_value->is_string();
}

std::optional<JsonNode>
JsonNode::Find(const std::string& key) const
{
    Expect(IsObject(), "an object in { }");
    const auto member = m_value->find(key);
    if (member == m_value->end() || member->is_null())
    {
        return std::nullopt;
    }
    return JsonNode(*this, *member, MemberPlace(m_place, key));
}

JsonNode
JsonNode::Get(const std::string& key) const
{
    auto member = Find(key);
    if (!member)
    {
        Fail(Quote(key) + " is missing");
    }
    return std::move(*member);
}

std::vector<std::string>
JsonNode::GetKeys() const
{
    Expect(IsObject(), "an object in { }");
    std::vector<std::string> keys;
    for (auto member = m_value->begin(); member != m_value->end(); ++member)
    {
        keys.push_back(member.key());
    }
    return keys;
}

std::size_t
JsonNode::GetSize() const
{
    Expect(m_value->is_array(), "a list in [ ]");
    return m_value->size();
}

JsonNode
JsonNode::GetItem(std::size_t index) const
{
    return {*this, m_value->at(index), ItemPlace(m_place, index)};
}

double
JsonNode::GetNumber() const
{
    if (m_value->is_number())
    {
        return m_value->get<double>();
    }
    Expect(IsText(), "a number");
    std::string text = GetText();
    if (CouldBeThousands(text, ','))
    {
        Fail("the comma in " + Quote(text) +
             " may mark decimals or thousands; write a point or leave it out");
    }
    std::replace(text.begin(), text.end(), ',', '.');
    const auto number = ParseNumber(text);
    Expect(number.has_value(), "a number");
    return number.value_or(0);
}

bool
JsonNode::GetBool() const
{
    if (m_value->is_boolean())
    {
        return m_value->get<bool>();
    }
    const std::string word = IsText() || m_value->is_number() ? ToLower(Trim(GetText())) : "";
    Expect(word == "true" || word == "false" || word == "1" || word == "0", "true or false");
    return word == "true" || word == "1";
}

std::string
JsonNode::GetText() const
{
    Expect(IsText() || m_value->is_number(), "text in quotes");
    return IsText() ? m_value->get<std::string>() : m_value->dump();
}

std::string
ToJson(const std::string& text)
{
    try
    {
        return Json(text).dump();
    }
    catch (const Json::type_error&)
    {
        throw IndoorChannelError("the name " + Quote(text) + " is not UTF-8");
    }
}

} // namespace ns3::indoorchannel
