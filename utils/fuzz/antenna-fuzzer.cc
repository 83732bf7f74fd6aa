// SPDX-License-Identifier: GPL-2.0-only

// Any bytes give an antenna with a finite loss in every direction, or an IndoorChannelError.

#include "../../model/propagation/antenna/pattern-file.h"
#include "scratch-file.h"

#include "ns3/indoor-channel-error.h"

#include <cmath>
#include <cstdlib>
#include <iostream>

namespace
{

using namespace ns3::indoorchannel;

bool
IsSound(const PatternCut& cut)
{
    bool sound = !cut.empty();
    for (const auto& [angle, lossDb] : cut)
    {
        sound = sound && angle >= 0 && angle < 360 && lossDb >= 0 && std::isfinite(lossDb);
    }
    return sound;
}

bool
IsSound(const PatternFile& file)
{
    if (!IsSound(file.horizontal) || !IsSound(file.vertical) || !(std::abs(file.slant) <= 360) ||
        !(std::abs(file.gainDbi.value_or(0)) <= MAX_ANTENNA_GAIN_DBI))
    {
        return false;
    }
    const TwoCutPattern pattern(file.horizontal, file.vertical, [](const std::string&) {});
    bool sound = true;
    // The tiny negative angle wraps to exactly 360.
    for (const double bearing : {-180.0, -1e-20, 0.0, 77.7, file.horizontal.rbegin()->first})
    {
        for (const double dip : {-90.0, -1e-20, 0.0, 33.3, 90.0})
        {
            const double lossDb = pattern.GetLossDb(bearing, dip);
            sound = sound && lossDb >= 0 && std::isfinite(lossDb);
        }
    }
    return sound;
}

} // namespace

extern "C" int
LLVMFuzzerTestOneInput(const uint8_t* data, std::size_t size)
{
    std::cerr.setstate(std::ios::failbit); // the reader's warnings would drown libFuzzer's report
    const ScratchFile file(data, size);
    try
    {
        if (!IsSound(ReadPatternFile(file.GetPath(), true)))
        {
            std::abort();
        }
    }
    catch (const ns3::IndoorChannelError&)
    {
        return 0;
    }
    return 0;
}
