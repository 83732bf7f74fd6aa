// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SURVEY_H
#define INDOOR_CHANNEL_SURVEY_H

#include "../../../model/support/survey-table.h"

#include "ns3/indoor-link.h"

#include <cmath>
#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/// Measured levels of links.
struct Survey
{
    /// One level in the file.
    struct Row
    {
        double level{0};     //!< dBm
        std::size_t line{0}; //!< from 1
    };

    /// The readings of one link.
    struct Reading
    {
        std::size_t sender{0}; //!< into `senders`
        IndoorLink link;       //!< where
        double level{0};       //!< dBm; their mean power
        std::size_t area{0};   //!< the fold that holds it out
        Row weakest{};         //!< of those that were averaged
        Row strongest{};       //!< likewise

        /// \return false for one that AddUnheard made
        bool IsHeard() const
        {
            return std::isfinite(level);
        }
    };

    std::vector<std::string> senders; //!< each tx_id, in alphabetical order
    std::vector<Reading> readings;    //!< in an order that does not depend on the file's
    std::size_t rows{0};              //!< in the file
    std::string source;               //!< the file, for messages
    double noiseFloor{-HUGE_VAL};     //!< dBm
};

/**
 * \param table the levels
 * \param blank gives the links their antennas and frequency
 * \param cell m; a sender's rows whose ends share cubes of this size become one reading
 * \return the survey
 */
Survey MakeSurvey(const SurveyTable& table, const IndoorLink& blank, double cell);

/**
 * Adds a reading below any noise floor for each sender that is absent at a point where another was
 * heard.
 *
 * \param cell m; as for MakeSurvey
 * \throws IndoorChannelError if a sender has no one position
 */
void AddUnheard(Survey& survey, double cell);

/// Divides the receivers' positions into compact areas that hold about as many each.
void DivideIntoAreas(Survey& survey, std::size_t areas);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_SURVEY_H
