// SPDX-License-Identifier: GPL-2.0-only

#include "estimate.h"

#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <iomanip>
#include <sstream>

namespace ns3::indoorchannel
{

double
StudentT(double count)
{
    return quantile(boost::math::students_t(count - 1), 0.975);
}

std::string
Fixed(double value, int decimals)
{
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text << std::fixed << std::setprecision(decimals) << value;
    return std::isfinite(value) ? text.str() : "";
}

std::string
Estimate::ToText(int decimals, double scale) const
{
    const std::string value = std::isnan(mean) ? "-" : Fixed(mean * scale, decimals);
    return std::isnan(error) ? value : value + " +- " + Fixed(error * scale, decimals);
}

Estimate
EstimateMean(const std::vector<double>& samples)
{
    double count = 0;
    double mean = 0;
    double squares = 0;
    for (const double sample : samples)
    {
        if (!std::isnan(sample))
        {
            const double step = sample - mean;
            mean += step / ++count;
            squares += step * (sample - mean);
        }
    }
    if (count < 2)
    {
        return {count == 0 ? NAN : mean, NAN};
    }
    return {mean, StudentT(count) * std::sqrt(squares / (count - 1) / count)};
}

} // namespace ns3::indoorchannel
