#pragma once

namespace throng {

/// From now on, Ctrl-C ends the program at once, with a message and status 1.
void announceInterrupts();

/// From now on, Ctrl-C, a plain kill and a closed terminal only ask the program to stop, so that it can close its
/// files. One that has not stopped some seconds later is ended.
void catchInterrupts();
bool interrupted();

}  // namespace throng
