// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SURVEY_TABLE_H
#define INDOOR_CHANNEL_SURVEY_TABLE_H

#include "table.h"

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/// One level of a survey, as it stands in the file.
struct SurveyEntry
{
    std::string sender;         //!< its name
    std::array<double, 3> tx{}; //!< m
    std::array<double, 3> rx{}; //!< m
    double level{0};            //!< dBm
    std::size_t line{0};        //!< from 1
};

/// What the user says about a survey's table.
struct SurveyLayout
{
    std::vector<TableText> senders{}; //!< the sheets to look in; none if the survey has positions
    std::optional<double> height{};   //!< m; the receiver's z, if no column has it
    std::optional<double> notHeard{}; //!< a number that stands for no reading
};

/// A survey's levels, and where they came from.
struct SurveyTable
{
    std::string source;               //!< the file, and the sheet if it has any
    std::size_t rows{0};              //!< that hold data
    std::vector<SurveyEntry> entries; //!< in the file's order
};

/**
 * Reads a survey with a row for each level or a column for each sender. What is wrong or ambiguous
 * throws IndoorChannelError.
 *
 * \param sheets the texts to look in; exactly one must hold a survey
 */
SurveyTable ReadSurveyTable(const std::vector<TableText>& sheets,
                            const SurveyLayout& layout,
                            const Warn& warn);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_SURVEY_TABLE_H
