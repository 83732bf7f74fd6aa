// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SURVEY_H
#define INDOOR_CHANNEL_SURVEY_H

#include "ns3/indoor-link.h"

#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/// Measured levels of links.
struct Survey
{
    /// The readings of one link.
    struct Reading
    {
        std::size_t sender{0}; //!< into `senders`
        IndoorLink link;       //!< where
        double level{0};       //!< dBm; their mean power
        std::size_t area{0};   //!< the fold that holds it out
    };

    std::vector<std::string> senders; //!< each tx_id, in alphabetical order
    std::vector<Reading> readings;    //!< in an order that does not depend on the file's
    std::size_t rows{0};              //!< in the file
};

/**
 * \param path a CSV file
 * \param blank gives the links their antennas and frequency
 * \param cell m; a sender's rows whose ends share cubes of this size become one reading
 * \return the survey
 */
Survey ReadSurvey(const std::string& path, const IndoorLink& blank, double cell);

/// Divides the receivers' positions into compact areas that hold about as many each.
void DivideIntoAreas(Survey& survey, std::size_t areas);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_SURVEY_H
