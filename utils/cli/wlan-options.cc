// SPDX-License-Identifier: GPL-2.0-only

#include "wlan-options.h"

#include "model-options.h"

#include <algorithm>

namespace ns3::indoorchannel
{

std::vector<Option>
WithDeviceOptions(std::vector<Option> own)
{
    own.insert(own.begin(), {"devices", "FILE", "the access points and the stations, as CSV"});
    own.push_back({"direction", "NAME", "down (default) or up"});
    auto options = WithModelOptions(own);
    // The devices have their own channels and antennas.
    const auto isOfOneLink = [](const Option& option) {
        return option.name == "frequency" || option.name.rfind("tx-", 0) == 0 ||
               option.name.rfind("rx-", 0) == 0;
    };
    options.erase(std::remove_if(options.begin(), options.end(), isOfOneLink), options.end());
    return options;
}

IndoorWlanHelper::Traffic
GetTraffic(const Arguments& arguments, const std::string& fallback)
{
    return static_cast<IndoorWlanHelper::Traffic>(
        arguments.Get("traffic", fallback).AsChoice({"tcp", "udp"}));
}

IndoorWlanHelper::Direction
GetDirection(const Arguments& arguments)
{
    return static_cast<IndoorWlanHelper::Direction>(
        arguments.Get("direction", "down").AsChoice({"down", "up"}));
}

uint32_t
GetRuns(const Arguments& arguments, const std::string& fallback)
{
    const Argument runs = arguments.Get("runs", fallback);
    if (runs.AsCount() < 1 || runs.AsCount() > 100000)
    {
        runs.Fail("must be from 1 to 100000");
    }
    return runs.AsCount();
}

double
GetSeconds(const Arguments& arguments, const std::string& fallback)
{
    const Argument seconds = arguments.Get("seconds", fallback);
    if (seconds.AsNumber() < 0.01 || seconds.AsNumber() > 3600)
    {
        seconds.Fail("must be from 0.01 to 3600");
    }
    return seconds.AsNumber();
}

} // namespace ns3::indoorchannel
