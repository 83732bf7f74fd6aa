// SPDX-License-Identifier: GPL-2.0-only

#include "indoor-test.h"

namespace ns3::indoortest
{

std::string
SourcePath(const std::string& relative)
{
    return INDOOR_CHANNEL_SOURCE_DIR "/" + relative;
}

} // namespace ns3::indoortest
