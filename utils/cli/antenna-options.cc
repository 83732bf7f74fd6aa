// SPDX-License-Identifier: GPL-2.0-only

#include "antenna-options.h"

namespace ns3::indoorchannel
{

std::vector<Option>
GetMountingOptions()
{
    return {{"tx-azimuth", "DEG", "where the file's antenna faces, from x towards y (default 0)"},
            {"tx-downtilt", "DEG", "how far it dips; 90 faces the floor (default 0)"},
            {"tx-gain", "DBI", "its peak gain (default: the file's)"},
            {"rx-azimuth", "DEG", "the same for the receiver"},
            {"rx-downtilt", "DEG", "the same for the receiver"},
            {"rx-gain", "DBI", "the same for the receiver"}};
}

bool
NamesPatternFile(const Argument& argument)
{
    return (argument.name == "tx-antenna" || argument.name == "rx-antenna") &&
           argument.text.find_first_of("./") != std::string::npos;
}

std::optional<IndoorAntenna>
ReadAntenna(const Arguments& arguments, const std::string& end)
{
    const auto file = arguments.Find(end + "-antenna");
    const bool hasFile = file && NamesPatternFile(*file);
    const auto find = [&](const std::string& name) -> std::optional<double> {
        const auto argument = arguments.Find(end + "-" + name);
        if (argument && !hasFile)
        {
            argument->Fail("needs --" + end + "-antenna=FILE; --" + end + "-axis turns a dipole");
        }
        return argument ? std::optional(argument->AsNumber()) : std::nullopt;
    };
    IndoorAntenna::Mounting mounting{find("azimuth").value_or(0),
                                     find("downtilt").value_or(0),
                                     find("gain")};
    if (!hasFile)
    {
        return std::nullopt;
    }
    if (const auto axis = arguments.Find(end + "-axis"))
    {
        const auto xyz = axis->AsNumbers(3);
        mounting.axis = Vector(xyz[0], xyz[1], xyz[2]);
    }
    return IndoorAntenna::FromFile(file->text, mounting);
}

} // namespace ns3::indoorchannel
