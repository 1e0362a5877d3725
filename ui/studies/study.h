#pragma once

// A study is anything that is computed for a view. It is described once, and the window and export both run it.

#include "core/execution/control.h"
#include "ui/view/view.h"

#include <any>

namespace parasol {

class Results;
struct Study;

/// The scene that a study is run on: the open one, or the one that the view has pinned for comparison.
enum class Subject { Current, Pinned };

/// The arguments of a job. Two jobs of one study give the same result if their arguments are equal.
class JobArguments {
public:
    JobArguments() = default;

    template <class Tuple>
    explicit JobArguments(std::shared_ptr<const Tuple> tuple)
        : tuple_(std::move(tuple)), equal_([](const JobArguments& a, const JobArguments& b) {
              return b.as<Tuple>() && *a.as<Tuple>() == *b.as<Tuple>();
          }) {}

    /// Null unless the arguments are a tuple of this type.
    template <class Tuple>
    const Tuple* as() const {
        const auto* tuple = std::any_cast<std::shared_ptr<const Tuple>>(&tuple_);
        return tuple ? tuple->get() : nullptr;
    }

    bool empty() const { return !tuple_.has_value(); }
    bool operator==(const JobArguments& other) const { return empty() ? other.empty() : equal_(*this, other); }

private:
    std::any tuple_;
    bool (*equal_)(const JobArguments&, const JobArguments&) = nullptr;
};

template <class Value>
using Show = std::function<void(std::shared_ptr<const Value>)>;

/// One computation of a study. A job with nothing to run says that the study has nothing to show.
struct Job {
    JobArguments arguments;
    /// Returns the result, or null if there is none to add to those shown. `show` is empty in an export.
    std::function<std::shared_ptr<const void>(const Control&, const Show<void>& show)> run;
    bool keepsLastJob = false; ///< The study's last job and its result stay as they are.
    bool hurries = false;      ///< The job before this one gets only the time of one frame to show its result.
};

struct KeepLastJob {};

template <class Value>
struct JobFor : Job {
    JobFor() = default;
    JobFor(KeepLastJob) { keepsLastJob = true; }

    /// Copies the arguments, which must hold all that the result depends on. `compute` has one of three forms:
    /// - `Value(arguments…, control)`. The window shows the result unless the job was stopped.
    /// - `Value(arguments…, control, PartialResults<Value>)`. The window shows each partial result, and the last.
    /// - `void(arguments…, control, Show<Value>)` chooses what the window shows, and cannot serve an export.
    template <class Compute, class... Arguments>
    JobFor(Compute compute, Arguments... values) {
        const auto tuple = std::make_shared<const std::tuple<Arguments...>>(std::move(values)...);
        arguments = JobArguments(tuple);
        run = [compute = std::move(compute), tuple](const Control& control, const Show<void>& show) {
            return std::apply([&](const Arguments&... each) { return call(compute, control, show, each...); }, *tuple);
        };
    }

private:
    using Shared = std::shared_ptr<const Value>;

    static Shared share(Shared value) { return value; }
    static Shared share(Value value) { return std::make_shared<const Value>(std::move(value)); }

    template <class Compute, class... Arguments>
    static Shared call(const Compute& compute, const Control& control, const Show<void>& show,
                       const Arguments&... values) {
        if constexpr (std::is_invocable_v<Compute, const Arguments&..., Control>) {
            Shared value = share(compute(values..., control));
            return show && control.stop.stop_requested() ? nullptr : value;
        } else if constexpr (std::is_invocable_v<Compute, const Arguments&..., Control, PartialResults<Value>>) {
            const PartialResults<Value> partial = [&show](const Value& piece) { show(share(piece)); };
            return share(compute(values..., control, show ? partial : nullptr));
        } else {
            compute(values..., control, show);
            return nullptr;
        }
    }
};

/// What a plot's axes show, and how many device pixels they enclose.
struct Viewport {
    Region region;
    QSize pixels;
    bool operator==(const Viewport&) const = default;
};

/// Where and when the results are shown. A viewport is empty until its plot has been laid out.
struct DisplayState {
    std::optional<Viewport> plane{};
    std::optional<Viewport> pane{};
    std::optional<Viewport> inset{}; ///< Only a figure has one. The window magnifies the plane's picture.
    std::optional<double> time{};
    bool live = false; ///< The window shows drafts and partial results, and an export does not.
    bool inGesture = false;
    std::optional<int> mapCell{}; ///< The side of a map's cells in an export, in pixels. Empty leaves the maps alone.
};

/// What a pane needs beside the discrete solution: other parts of the simulation, and studies of its own.
struct PaneNeeds {
    bool curves = false; ///< The exact and the modified solution.
    bool full = false;
    bool parasite = false;
    bool energy = false;
    bool localRate = false;
    bool viewport = false; ///< One of its studies reads DisplayState::pane.
    std::vector<const Study*> studies{};
};

/// All that a study may read to choose its job.
struct StudyInput {
    const Scene& scene; ///< The subject's scene.
    const View& view;
    const PaneNeeds& needs;
    const Results& results;
    const DisplayState& display;
    Subject subject;
    const JobArguments& lastArguments;
    quint64 jobNumber; ///< Counts the jobs of this study and subject, with the one that is being chosen.
};

struct StudyOptions {
    /// The progress line names the running study that comes first here. All but Normal run at a low thread priority.
    enum class Priority { Normal, Background, Refinement };
    enum class Pinning { Never, WithSameVariables, Always };

    /// What the progress line says. A quick study has no such text, and the user cannot cancel it.
    const char* activity = nullptr;
    Priority priority = Priority::Normal;
    Pinning pinning = Pinning::Never;  ///< When the study also runs on the pinned scene.
    std::vector<const Study*> reads{}; ///< It chooses its job again when one of these has a new result.
    bool followsTime = false;          ///< It chooses its job again when the playback time changes.
    bool finishesOldJob = false;       ///< As in a drag, a running job always gets a moment to show its result.
    bool drawnAsTraces = true;         ///< A new result makes a canvas draw its cached traces again.
};

/// A study is a constant, and its address is the key of its results.
struct Study : StudyOptions {
    /// Runs on the GUI thread after every edit, so it must only gather the job's arguments.
    std::function<Job(const StudyInput&)> chooseJob;
};

template <class Value>
struct StudyOf : Study {
    StudyOf(JobFor<Value> (*choose)(const StudyInput&), StudyOptions options) : Study{std::move(options), choose} {}
};

} // namespace parasol
