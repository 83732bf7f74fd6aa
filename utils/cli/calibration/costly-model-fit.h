// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_COSTLY_MODEL_FIT_H
#define INDOOR_CHANNEL_COSTLY_MODEL_FIT_H

#include "training.h"

#include <functional>
#include <map>
#include <vector>

namespace ns3::indoorchannel
{

/// Where a parameter's shift may go.
struct ShiftRange
{
    double lowest;  //!< at most 0
    double highest; //!< at least 0
    /// If the fit has several minima, gives how far apart they lie near a shift.
    std::function<double(double)> periodAt{};
};

/**
 * Bounded Gauss-Newton for a model that is costly to evaluate. The parameters are shifts with a
 * standard normal prior. Broyden's updates keep the Jacobian fresh between steps.
 */
class CostlyModelFit
{
  public:
    /// Gives every reading's gain in dB at the shifts.
    using Model = std::function<Values(const Values&)>;

    /// A fit's outcome.
    struct Result
    {
        Values shifts;     //!< 0 for a parameter that the readings do not identify
        Values deviations; //!< posterior; not a number for such a parameter
        Values gains;      //!< the model there
    };

    /**
     * Evaluates the model once for each parameter. That depends on no level, so all fits share it.
     *
     * \param model what to fit
     * \param gains the model with no shift
     * \param ranges one for each parameter
     */
    CostlyModelFit(Model model, Values gains, std::vector<ShiftRange> ranges);

    /**
     * \param training the readings
     * \param thorough whether to try rival minima, and to refine the best with new Jacobians
     * \return the fit
     */
    Result Fit(const Training& training, bool thorough) const;

  private:
    class Search;

    /// \return the derivative of the gains by one shift
    Values Differentiate(const Values& shifts, const Values& gains, std::size_t parameter) const;

    /// \return the model along one shift, by that shift; evaluated once, for all fits
    const std::map<double, Values>& Scan(std::size_t parameter) const;

    Model m_model;                                         //!< what is fitted
    Values m_gains;                                        //!< with no shift
    std::vector<ShiftRange> m_ranges;                      //!< of the shifts
    std::vector<Values> m_slopes;                          //!< the Jacobian's columns with no shift
    mutable std::vector<std::map<double, Values>> m_scans; //!< filled on first use
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_COSTLY_MODEL_FIT_H
