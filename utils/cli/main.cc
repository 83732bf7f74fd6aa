// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/support/text.h"
#include "commands.h"
#include "importer.h"

#include "ns3/indoor-channel-error.h"

#include <algorithm>
#include <iomanip>
#include <iostream>

using namespace ns3;
using namespace ns3::indoorchannel;

namespace
{

std::vector<Command>
GetCommands()
{
    return {
        SimulateCommand(),
        PlaceCommand(),
        LinksCommand(),
        PathsCommand(),
        PlanCommand(),
        MapCommand(),
        AreaCommand(),
        CalibrateCommand(),
        {"import",
         "a plan from a picture, a CAD or BIM file, or a Wi-Fi planner's project",
         "",
         {},
         nullptr},
    };
}

void
PrintHelp(std::ostream& out)
{
    out << "Usage: indoor-channel COMMAND [--option=value ...]\n\n"
        << "The throughput and the radio channel of a building, as the ns-3 module computes "
           "it.\n\nCommands:\n";
    for (const auto& command : GetCommands())
    {
        out << "  " << std::left << std::setw(11) << command.name << command.summary << '\n';
    }
    out << "\nSee also: indoor-channel COMMAND --help, indoor-channel --version\n";
}

void
PrintHelp(const Command& command)
{
    std::cout << "indoor-channel " << command.name << ": " << command.summary << "\n\n"
              << command.help << "\n\nOptions:\n";
    for (const auto& [name, value, help] : command.options)
    {
        const std::string usage = name + (value.empty() ? "[=0|1]" : "=" + value);
        std::cout << "  --" << std::left << std::setw(21) << usage << ' ' << help << '\n';
    }
    std::cout << "ns-3's --ns3::Type::Attribute=VALUE and global values are taken too.\n";
}

bool
IsHelp(const std::string& word)
{
    return word == "--help" || word == "-h" || word == "--PrintHelp";
}

void
Run(const std::string& name, const std::vector<std::string>& words)
{
    if (name == "help" && !words.empty())
    {
        Run(words[0], {"--help"});
        return;
    }
    if (name == "help" || IsHelp(name))
    {
        PrintHelp(std::cout);
        return;
    }
    if (name == "--version")
    {
        std::cout << "indoor-channel " INDOOR_CHANNEL_VERSION " (ns-3." << INDOOR_CHANNEL_NS3_MINOR
                  << ")\n";
        return;
    }
    if (name == "import")
    {
        RunImporter(words);
    }
    std::vector<std::string> names;
    for (const auto& command : GetCommands())
    {
        if (command.name != name)
        {
            names.push_back(command.name);
            continue;
        }
        if (std::any_of(words.begin(), words.end(), IsHelp))
        {
            PrintHelp(command);
            return;
        }
        const Arguments arguments(command.options, words);
        ProtectInputs(command, arguments);
        command.run(arguments);
        return;
    }
    throw IndoorChannelError("unknown command " + Quote(name) + SuggestName(name, names));
}

} // namespace

int
main(int argc, char* argv[])
{
    try
    {
        if (argc < 2)
        {
            PrintHelp(std::cerr);
            return 1;
        }
        SetProgramPath(argv[0]);
        Run(argv[1], {argv + 2, argv + argc});
        if (!std::cout.flush())
        {
            throw IndoorChannelError("the standard output cannot be written");
        }
        return 0;
    }
    catch (const std::bad_alloc&)
    {
        std::cerr
            << "indoor-channel: out of memory; lower --reflections or --set=CacheBudget=MiB\n";
    }
    catch (const std::exception& error)
    {
        std::cerr << "indoor-channel: " << error.what() << '\n';
    }
    return 1;
}
