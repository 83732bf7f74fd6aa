// SPDX-License-Identifier: GPL-2.0-only

#include "commands.h"

#include "../../model/support/text-file.h"

#include <algorithm>
#include <iostream>
#include <set>

namespace ns3::indoorchannel
{

void
ProtectInputs(const Command& command, const Arguments& arguments)
{
    const std::set<std::string> written{"output", "plot", "report", "samples"};
    std::vector<std::string> inputs;
    std::vector<Argument> outputs;
    for (const Option& option : command.options)
    {
        const bool namesFile = option.value.rfind("FILE", 0) == 0;
        const auto file = namesFile ? arguments.Find(option.name) : std::nullopt;
        if (file && file->text != "-")
        {
            written.count(option.name) > 0 ? outputs.push_back(*file)
                                           : inputs.push_back(file->text);
        }
    }
    ProtectFiles(inputs);
    for (auto output = outputs.begin(); output != outputs.end(); ++output)
    {
        CheckWritable(output->text);
        for (auto other = outputs.begin(); other != output; ++other)
        {
            if (IsSameFile(output->text, other->text))
            {
                output->Fail(Quote(output->text) + " is the file of --" + other->name + " too");
            }
        }
    }
}

void
PrintColumns(const std::vector<std::vector<std::string>>& rows)
{
    std::vector<std::size_t> widths(rows.front().size());
    for (const auto& row : rows)
    {
        for (std::size_t i = 0; i < row.size(); ++i)
        {
            widths[i] = std::max(widths[i], row[i].size());
        }
    }
    for (const auto& row : rows)
    {
        std::string line;
        for (std::size_t i = 0; i + 1 < row.size(); ++i)
        {
            const std::string blanks(widths[i] - row[i].size(), ' ');
            line += (i < 2 ? row[i] + blanks : blanks + row[i]) + "  ";
        }
        line += row.back();
        std::cout << line.erase(line.find_last_not_of(' ') + 1) << '\n';
    }
}

void
WriteOutput(const Arguments& arguments, const std::string& text)
{
    const std::string path = arguments.Get("output", "-").text;
    if (path == "-")
    {
        std::cout << text;
    }
    else
    {
        WriteTextFiles({{path, text}});
    }
}

} // namespace ns3::indoorchannel
