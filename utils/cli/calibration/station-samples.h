// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_STATION_SAMPLES_H
#define INDOOR_CHANNEL_STATION_SAMPLES_H

#include "neighbours.h"
#include "residual-process.h"
#include "training.h"

namespace ns3::indoorchannel
{

/// A survey's residuals by station, cut down to what a Gaussian process can afford.
class StationSamples
{
  public:
    /// One sender at one place.
    struct Station
    {
        std::size_t sender; //!< into the survey's
        Vector position;    //!< m
        Indices readings;   //!< that the training may see
    };

    /// \param gains dB; what the plan gives for each reading
    StationSamples(const Survey& survey, const Training& training, const Values& gains);

    /// \return the stations that have enough readings to learn from
    const std::vector<Station>& GetStations() const;

    /// \return at most that many for each station, averaged in cells as small as that allows
    std::vector<ResidualProcess::Samples> Average(std::size_t most) const;

    /// \return at most that many for each station, in small clusters that still show the noise
    std::vector<ResidualProcess::Samples> Thin(std::size_t most) const;

  private:
    /// \return a sample for each group of readings: their weighted mean
    ResidualProcess::Samples Merge(const Station& station,
                                   const std::vector<Indices>& groups) const;

    const Survey& m_survey;
    Values m_weights;
    Values m_residuals; //!< dB, after the senders' offsets
    std::vector<Station> m_stations;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_STATION_SAMPLES_H
