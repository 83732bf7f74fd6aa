// SPDX-License-Identifier: GPL-2.0-only

#include "input-limits.h"

#include "ns3/global-value.h"
#include "ns3/uinteger.h"

#include <array>

namespace ns3::indoorchannel
{

namespace
{

struct Setting
{
    Setting(const char* name, const char* help, uint32_t initial, const char* unitName)
        : global(name, help, UintegerValue(initial), MakeUintegerChecker<uint32_t>(1)),
          unit(unitName)
    {
    }

    GlobalValue global;
    const char* unit;
};

/// In the order of Limit. Not const, because GlobalValue::Bind writes to them.
std::array<Setting, 6> g_settings{{
    {"IndoorMaxFileSize", "The largest floor description or table that is read, MiB", 64, " MiB"},
    {"IndoorMaxNesting", "The deepest nesting of brackets in a floor description", 64, " levels"},
    {"IndoorMaxWalls", "The most walls, patches, corners and layers in a floor plan", 200000, ""},
    {"IndoorMaxCoordinate", "The largest coordinate or length in a floor plan, m", 1000000, " m"},
    {"IndoorMaxMapPoints", "The most points in a coverage map", 1000000, " points"},
    {"IndoorMaxCorrectionPoints",
     "The most points in a plan's survey correction",
     2000000,
     " points"},
}};

const Setting&
GetSetting(Limit limit)
{
    return g_settings.at(static_cast<std::size_t>(limit));
}

} // namespace

double
GetLimit(Limit limit)
{
    UintegerValue value;
    GetSetting(limit).global.GetValue(value);
    return static_cast<double>(value.Get());
}

std::string
DescribeLimit(Limit limit)
{
    const Setting& setting = GetSetting(limit);
    return "the limit of " + std::to_string(static_cast<uint64_t>(GetLimit(limit))) + setting.unit +
           "; raise it with --" + setting.global.GetName() + "=N";
}

} // namespace ns3::indoorchannel
