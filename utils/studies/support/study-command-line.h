// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_STUDY_COMMAND_LINE_H
#define INDOOR_CHANNEL_STUDY_COMMAND_LINE_H

#include "ns3/command-line.h"

#include <cstdlib>
#include <iostream>
#include <map>
#include <sstream>
#include <type_traits>

namespace ns3::indoorstudy
{

/// ns-3's own reads "6,7,2.4" as 6, and passes over a word that is no option. This refuses both.
class StudyCommandLine : public CommandLine
{
  public:
    using CommandLine::CommandLine;

    template <typename T>
    void AddValue(const std::string& name, const std::string& help, T& value)
    {
        CommandLine::AddValue(name, help, value);
        if constexpr (std::is_arithmetic_v<T> && !std::is_same_v<T, bool>)
        {
            m_checks[name] = &CheckNumber<T>;
        }
    }

    /// Ends the program, with a message, on what it refuses.
    void Parse(int argc, char* argv[])
    {
        for (int i = 1; i < argc; ++i)
        {
            const std::string word = argv[i];
            const std::size_t start = word.find_first_not_of('-');
            if (start == 0 || start == std::string::npos)
            {
                Refuse('"' + word + "\" is no option; write options as --name=value");
            }
            const std::size_t equals = word.find('=');
            const auto check = m_checks.find(word.substr(start, equals - start));
            if (check != m_checks.end())
            {
                check->second(check->first,
                              equals == std::string::npos ? "" : word.substr(equals + 1));
            }
        }
        CommandLine::Parse(argc, argv);
    }

  private:
    [[noreturn]] static void Refuse(const std::string& message)
    {
        std::cerr << "error: " << message << '\n';
        std::exit(1);
    }

    template <typename T>
    static void CheckNumber(const std::string& name, const std::string& text)
    {
        std::istringstream in(text);
        if (T value{}; !(in >> value) || !in.eof() || (std::is_unsigned_v<T> && text[0] == '-'))
        {
            Refuse("--" + name + " must be one " + (std::is_integral_v<T> ? "whole " : "") +
                   "number" + (std::is_unsigned_v<T> ? ", 0 or more" : "") + ", not \"" + text +
                   '"');
        }
    }

    std::map<std::string, void (*)(const std::string&, const std::string&)> m_checks;
};

} // namespace ns3::indoorstudy

#endif // INDOOR_CHANNEL_STUDY_COMMAND_LINE_H
