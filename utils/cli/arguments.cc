// SPDX-License-Identifier: GPL-2.0-only

#include "arguments.h"

#include "../../model/support/text.h"
#include "attributes.h"

#include "ns3/indoor-channel-error.h"

#include <algorithm>
#include <charconv>
#include <iterator>

namespace ns3::indoorchannel
{

void
Argument::Fail(const std::string& message) const
{
    throw IndoorChannelError("--" + name + ": " + message);
}

double
Argument::AsNumber() const
{
    const auto number = ParseNumber(text);
    if (!number)
    {
        Fail("must be a number, not " + Quote(text));
    }
    return *number;
}

double
Argument::AsPositive() const
{
    if (AsNumber() <= 0)
    {
        Fail("must be more than 0, not " + Quote(text));
    }
    return AsNumber();
}

uint64_t
Argument::AsCount() const
{
    uint64_t count = 0;
    const char* end = text.data() + text.size();
    const auto result = std::from_chars(text.data(), end, count);
    if (result.ec != std::errc() || result.ptr != end)
    {
        Fail("must be a whole number, 0 or more, not " + Quote(text));
    }
    return count;
}

bool
Argument::AsBool() const
{
    return AsChoice({"0", "1", "false", "true", "no", "yes", "off", "on"}) % 2 == 1;
}

std::vector<double>
Argument::AsNumbers(std::size_t count) const
{
    std::vector<double> numbers;
    bool valid = true;
    // ns-3 writes a vector with colons.
    for (const auto& part : Split(text, text.find(':') == std::string::npos ? ',' : ':'))
    {
        const auto number = ParseNumber(part);
        valid = valid && number;
        numbers.push_back(number.value_or(0));
    }
    if (!valid || (count != 0 && numbers.size() != count))
    {
        Fail("must be " + (count != 0 ? std::to_string(count) + " " : "") +
             "numbers separated by commas, not " + Quote(text));
    }
    return numbers;
}

std::size_t
Argument::AsChoice(const std::vector<std::string>& choices) const
{
    for (std::size_t i = 0; i < choices.size(); ++i)
    {
        if (ToLower(choices[i]) == ToLower(text))
        {
            return i;
        }
    }
    Fail(Quote(text) + " is not one of " + Join(choices, ", ") + SuggestName(text, choices));
}

Arguments::Arguments(const std::vector<Option>& options, const std::vector<std::string>& words)
{
    for (auto word = words.begin(); word != words.end(); ++word)
    {
        if (word->rfind("--", 0) != 0)
        {
            throw IndoorChannelError("unexpected " + Quote(*word) +
                                     "; options are written --name=value, see --help");
        }
        const std::size_t equals = word->find('=');
        Argument argument{word->substr(0, equals).substr(2), "1"};
        const auto option = std::find_if(options.begin(), options.end(), [&](const Option& known) {
            return known.name == argument.name;
        });
        const bool isOurs = option != options.end();
        if (!isOurs && !IsNs3Setting(argument.name))
        {
            std::vector<std::string> names;
            for (const auto& known : options)
            {
                names.push_back(known.name);
            }
            const auto globals = GetGlobalValueNames();
            names.insert(names.end(), globals.begin(), globals.end());
            argument.Fail("unknown option; the nearest is --" + NearestName(argument.name, names));
        }

        const bool isSwitch = isOurs && option->value.empty();
        if (equals != std::string::npos)
        {
            argument.text = word->substr(equals + 1);
        }
        else if (word + 1 != words.end() && word[1].rfind("--", 0) != 0)
        {
            argument.text = *++word;
        }
        else if (!isSwitch)
        {
            argument.text.clear();
        }
        if (argument.text.empty())
        {
            argument.Fail("needs a value");
        }
        if (!isOurs)
        {
            ApplyNs3Setting(argument);
        }
        m_arguments.push_back(std::move(argument));
    }
}

std::optional<Argument>
Arguments::Find(const std::string& name) const
{
    const auto all = GetAll(name);
    return all.empty() ? std::nullopt : std::optional(all.back());
}

Argument
Arguments::Get(const std::string& name) const
{
    const auto argument = Find(name);
    if (!argument)
    {
        throw IndoorChannelError("--" + name + " is missing; see --help");
    }
    return *argument;
}

Argument
Arguments::Get(const std::string& name, const std::string& fallback) const
{
    return Find(name).value_or(Argument{name, fallback});
}

std::vector<Argument>
Arguments::GetAll(const std::string& name) const
{
    std::vector<Argument> all;
    std::copy_if(m_arguments.begin(),
                 m_arguments.end(),
                 std::back_inserter(all),
                 [&](const Argument& argument) { return argument.name == name; });
    return all;
}

} // namespace ns3::indoorchannel
