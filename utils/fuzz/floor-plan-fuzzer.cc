// SPDX-License-Identifier: GPL-2.0-only

// Any bytes give a plan or an IndoorChannelError, and a plan can be written and read again.
// Its correction is finite everywhere.

#include "../../model/floor-plan/survey-correction.h"
#include "../../model/propagation/correction-field.h"
#include "../../model/support/text-file.h"
#include "scratch-file.h"

#include "ns3/floor-plan-file.h"
#include "ns3/indoor-channel-error.h"

#include <cmath>
#include <cstdlib>

extern "C" int
LLVMFuzzerTestOneInput(const uint8_t* data, std::size_t size)
{
    using namespace ns3;
    using namespace ns3::indoorchannel;
    const ScratchFile file(data, size);
    std::vector<std::string> warnings;
    FloorPlan plan;
    try
    {
        plan = ReadFloorPlan(file.GetPath(), warnings);
    }
    catch (const IndoorChannelError&)
    {
        return 0;
    }
    for (const auto& station :
         plan.correction ? plan.correction->stations : std::vector<SurveyCorrection::Station>())
    {
        for (const auto& grid : station.grids)
        {
            const CorrectionField::Position at{grid.origin.x + 0.3, grid.origin.y + 0.3, grid.z};
            if (!std::isfinite(CorrectionField(plan).GetGainDb(station.position, at, 2.4e9)))
            {
                std::abort();
            }
        }
    }
    WriteFloorPlan(plan, file.GetPath());
    const std::string first = ReadTextFile(file.GetPath(), PrintWarning);
    WriteFloorPlan(ReadFloorPlan(file.GetPath(), warnings), file.GetPath());
    if (ReadTextFile(file.GetPath(), PrintWarning) != first)
    {
        std::abort();
    }
    return 0;
}
