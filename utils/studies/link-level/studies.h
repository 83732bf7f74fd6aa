// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LINK_LEVEL_STUDIES_H
#define INDOOR_CHANNEL_LINK_LEVEL_STUDIES_H

#include "schemes.h"

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <vector>

namespace ns3::linklevel
{

/// What a study covers, and how hard it works.
struct Settings
{
    std::vector<Scheme> schemes;
    std::uint32_t links{60};   //!< for each scheme and number of streams
    std::uint32_t batches{20}; //!< for each threshold
    std::uint32_t bytes{1458}; //!< of a frame, in the fit and the check
    std::uint32_t seed{1};
    std::filesystem::path folder;
};

/// The link against ns-3's tables in white noise, and the curves of 4096-QAM.
void StudyWhiteNoise(const Settings& settings);

/// Fits EESM and RBIR on Rayleigh channels and on every sample floor but the office.
void StudyFit(const Settings& settings);

/// The module's mapping and the band's mean against the link, in the sample office.
void StudyCheck(const Settings& settings);

/// Frames between two of ns-3's PHYs in the sample office against the link, with and without EVM.
void StudyPhy(const Settings& settings);

/// What it costs to map some of the tones and not all.
void StudySampling(const Settings& settings);

/// Ways to judge a frame of which a part meets interference.
void StudyBursts(const Settings& settings);

} // namespace ns3::linklevel

#endif // INDOOR_CHANNEL_LINK_LEVEL_STUDIES_H
