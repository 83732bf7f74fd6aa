// SPDX-License-Identifier: GPL-2.0-only

#include "warn-once.h"

#include "text-file.h"

#include "ns3/simulation-singleton.h"

#include <set>

namespace ns3::indoorchannel
{

namespace
{

struct Topics
{
    std::set<std::string> warned;
};

} // namespace

bool
HasWarned(const std::string& topic)
{
    return SimulationSingleton<Topics>::Get()->warned.count(topic) > 0;
}

void
WarnOnce(const std::string& topic, const std::string& warning)
{
    if (SimulationSingleton<Topics>::Get()->warned.insert(topic).second)
    {
        PrintWarning(warning);
    }
}

} // namespace ns3::indoorchannel
