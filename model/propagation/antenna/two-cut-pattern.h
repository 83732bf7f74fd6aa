// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TWO_CUT_PATTERN_H
#define INDOOR_CHANNEL_TWO_CUT_PATTERN_H

#include "../../support/text.h"

#include <map>

namespace ns3::indoorchannel
{

/// dB below the antenna's peak, by degrees from 0 up to 360.
using PatternCut = std::map<double, double>;

/// An antenna's gain in every direction, from a horizontal and a vertical cut.
class TwoCutPattern
{
  public:
    /**
     * \param horizontal from the front, clockwise as seen from above; not empty
     * \param vertical from the front downwards, so that 270 is the zenith; not empty
     * \param warn told if the cuts contradict each other
     */
    TwoCutPattern(PatternCut horizontal, PatternCut vertical, const Warn& warn);

    /**
     * \param bearing degrees, as in the horizontal cut
     * \param dip degrees below the antenna's horizon, from -90 to 90
     * \return dB below the peak
     */
    double GetLossDb(double bearing, double dip) const;

    /// \return dBi at the peak of a lossless antenna with this pattern
    double GetDirectivityDb() const;

  private:
    /// \return the vertical cut's front and back halves, blended for the bearing
    double BlendHalves(double bearing, double dip) const;

    PatternCut m_horizontal;
    PatternCut m_vertical;
    double m_cutDip{0};    //!< degrees; where the horizontal cut was taken
    double m_cutLossDb{0}; //!< what it lacks for being normalised to its own peak
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_TWO_CUT_PATTERN_H
