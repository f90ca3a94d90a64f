/** How the fragment of a link to a lesson begins. It stands alone, since the page needs it before any lesson loads. */
export const LESSON_MARK = "#lesson=";
